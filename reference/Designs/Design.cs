using System.Collections.Immutable;
using System.Numerics;

namespace LeoHybrid.Reference;

/// <summary>A solved precoder: the analog network V, the digital precoder W, and all that they were solved for.</summary>
public sealed class Design
{
    // W is row by row: Mt rows of K.
    internal Design(Scenario scenario, IEnumerable<Terminal> terminals, AnalogNetwork analog, IEnumerable<Complex> weights, DesignMetrics metrics) =>
        (Scenario, Terminals, Analog, Weights, Metrics) = (scenario, [.. terminals], analog, [.. weights], metrics);

    /// <summary>The settings that it was solved for.</summary>
    public Scenario Scenario { get; }

    /// <summary>The K terminals that it serves.</summary>
    public IReadOnlyList<Terminal> Terminals { get; }

    /// <summary>Its energy efficiency, rates and powers.</summary>
    public DesignMetrics Metrics { get; }

    /// <summary>Nt, the number of antennas.</summary>
    public int Antennas => Analog.Antennas;

    /// <summary>Mt, the number of RF chains.</summary>
    public int RfChains => Analog.RfChains;

    internal AnalogNetwork Analog { get; }

    /// <summary>W row by row: Mt rows of K.</summary>
    internal ImmutableArray<Complex> Weights { get; }

    /// <summary>The resolution of the shifter from a chain to an antenna, or 0 where they are not connected.</summary>
    public int PhaseBits(int antenna, int chain) => Analog.Bits(Checked(antenna, Antennas), Checked(chain, RfChains));

    /// <summary>The code of the shifter from a chain to an antenna. Its phase is 2π(code + ½)/2^bits.</summary>
    public int PhaseCode(int antenna, int chain) => Analog.Code(Checked(antenna, Antennas), Checked(chain, RfChains));

    /// <summary>The entry of W that carries a terminal's symbol to a chain, in √W.</summary>
    public Complex Weight(int chain, int terminal) =>
        Weights[(Checked(chain, RfChains) * Terminals.Count) + Checked(terminal, Terminals.Count)];

    /// <summary>The same design with other fixed-point formats, which play no part in the solve.</summary>
    internal Design With(FixedPointSettings formats) => new(Scenario with { FixedPoint = formats }, Terminals, Analog, Weights, Metrics);

    private static int Checked(int index, int count, [System.Runtime.CompilerServices.CallerArgumentExpression(nameof(index))] string name = "") =>
        (uint)index < (uint)count ? index : throw new ArgumentOutOfRangeException(name, index, $"It must be from 0 to {count - 1}.");
}
