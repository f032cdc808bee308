using System.Numerics;

namespace LeoHybrid.Reference;

/// <summary>What a method arrives at: V, and W as Mt × K.</summary>
internal sealed record HybridPrecoder(AnalogNetwork Analog, ComplexMatrix Weights)
{
    public static HybridPrecoder Of(Design design)
    {
        var weights = new ComplexMatrix(design.RfChains, design.Terminals.Count);
        for (int i = 0; i < design.Weights.Length; i++)
        {
            weights[i / weights.Columns, i % weights.Columns] = design.Weights[i];
        }

        return new(design.Analog, weights);
    }

    /// <summary>A transmitter with no shifters, whose chain j drives antenna <c>antennaOfChain[j]</c>.</summary>
    public static HybridPrecoder Wired(int antennas, IEnumerable<int> antennaOfChain, ComplexMatrix weights)
    {
        var analog = new AnalogNetwork(antennas, weights.Rows);
        foreach ((int chain, int antenna) in antennaOfChain.Index())
        {
            analog.Wire(antenna, chain);
        }

        return new(analog, weights);
    }

    /// <summary>B = V·W, Nt × K.</summary>
    public ComplexMatrix Product()
    {
        var product = new ComplexMatrix(Analog.Antennas, Weights.Columns);
        for (int n = 0; n < Analog.Antennas; n++)
        {
            for (int j = 0; j < Analog.RfChains; j++)
            {
                if (Analog.Bits(n, j) > 0)
                {
                    Complex rotor = Elementary.Rotor(Analog.Turns(n, j));
                    for (int k = 0; k < Weights.Columns; k++)
                    {
                        product[n, k] += rotor * Weights[j, k];
                    }
                }
            }
        }

        return product;
    }

    /// <summary>Scales W down, if it must, to the problem's budget and drive limit, and evaluates the result exactly.</summary>
    public EfficiencyModel BackOff(PrecodingProblem problem)
    {
        Weights.Scale(problem.LoadOf(Product()).LargestScale(problem.Budget, ceiling: 1));
        EfficiencyModel model = problem.NewModel();
        model.Evaluate(Product());
        return model;
    }

    public Design ToDesign(PrecodingProblem problem)
    {
        EfficiencyModel model = BackOff(problem);
        var metrics = new DesignMetrics(
            model.EnergyEfficiency, model.Receptions.Select(reception => reception.RateBound), model.AmplifierPower, problem.StaticPower);
        IEnumerable<Complex> rowByRow = Enumerable.Range(0, Weights.Rows * Weights.Columns)
            .Select(i => Weights[i / Weights.Columns, i % Weights.Columns]);
        return new(problem.Scenario, problem.Terminals, Analog, rowByRow, metrics);
    }
}
