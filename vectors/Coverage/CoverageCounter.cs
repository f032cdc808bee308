using System.Numerics;
using LeoHybrid.FixedPoint;
using LeoHybrid.Reference;

namespace LeoHybrid.Vectors;

/// <summary>Counts coverage from the words that went through the model, never from what a case was meant to do.</summary>
/// <remarks>Any thread may show it any case, since the counts do not depend on their order.</remarks>
internal sealed class CoverageCounter
{
    // −1 dB as a power ratio.
    private const double OneDecibelDown = 0.7943282347242815;

    private readonly BeamformerShape _shape;
    private readonly DatapathFormats _formats;
    private readonly Lazy<StageBounds> _bounds;
    private readonly NetworkCoverage _network;
    private readonly SlotCodeCoverage _slotCodes;
    private readonly GrowthCoverage[] _growth;
    private readonly Dictionary<Signal, Lazy<LaneCoverage>> _lanes;
    private readonly HashSet<(Signal Signal, bool Negative)> _rails = [];
    private readonly bool[] _impulses;
    private readonly Lock _lock = new();
    private bool _silence, _linear, _compressed, _foldedBack;

    public CoverageCounter(BeamformerShape shape, DatapathFormats formats)
    {
        _shape = shape;
        _formats = formats;
        _network = new NetworkCoverage(shape);
        _slotCodes = new SlotCodeCoverage(shape);
        _growth = [.. Signals.Stages.Where(Signals.HasAdders).Select(stage => new GrowthCoverage(shape, formats, stage))];
        _impulses = new bool[shape.Terminals];

        // The goals take a while to work out, so that is left to the threads that need them.
        _bounds = new Lazy<StageBounds>(() => new StageBounds(shape, formats));
        LaneCoverage LanesOf(Signal stage) => new(shape, stage, StageGoals.Of(shape, formats, _bounds.Value, stage));
        _lanes = Signals.Stages.ToDictionary(stage => stage, stage => new Lazy<LaneCoverage>(() => LanesOf(stage)));
    }

    public void Observe(CasePlan plan)
    {
        using Lock.Scope held = _lock.EnterScope();
        _network.Observe(plan.Beam, plan.Angles);
        _slotCodes.Observe(plan.Beam);
        ObserveRails(Signal.Weight, plan.Beam.Weights);
        ObserveRails(Signal.Beta1, [plan.Beam.Beta1]);
        ObserveRails(Signal.Beta3, [plan.Beam.Beta3]);
    }

    public void Observe(CasePlan plan, SampleBlock block)
    {
        if (plan.LanesOf is not null)
        {
            ObserveLanes(plan.LanesOf.Value, plan.Beam, block);
        }

        using Lock.Scope held = _lock.EnterScope();
        ObserveRails(Signal.Symbol, block[Signal.Symbol]);
        for (ReadOnlySpan<ulong> rest = block[Signal.Symbol]; !rest.IsEmpty; rest = rest[_shape.Terminals..])
        {
            int first = rest[.._shape.Terminals].IndexOfAnyExcept(0UL);
            _silence |= first < 0;
            if (first >= 0 && first == rest[.._shape.Terminals].LastIndexOfAnyExcept(0UL))
            {
                _impulses[first] = true;
            }
        }

        if (plan.Focus == CaseFocus.Growth)
        {
            Array.ForEach(_growth, growth => growth.Observe(plan.Beam, block));
        }
        else if (plan.Focus == CaseFocus.Amplifier)
        {
            ObserveAmplifier(plan.Beam, block[Signal.Power]);
        }
    }

    public CoverageReport Report()
    {
        string? noDrive = _bounds.Value.LargestPower == 0 ? "every power word is zero" : null;
        return new CoverageReport(
        [
            .. _network.Groups(),
            _slotCodes.Group(),
            new("impulses and zeros", [new("a silent sample", _silence), .. _impulses.Select((hit, terminal) => new CoverageBin($"terminal {terminal} alone", hit))]),
            new("extreme words", [.. Signals.Inputs.SelectMany(signal => new[] { Rail(signal, negative: true), Rail(signal, negative: false) })]),
            new("accumulator growth", [.. _growth.SelectMany(growth => growth.Bins())]),
            .. Signals.Stages.SelectMany(stage => _lanes[stage].Value.Groups()),
            new("amplifier sweep", [new("under 1 dB of compression", _linear), new("compressed", _compressed, noDrive), new("folded back", _foldedBack, noDrive)]),
        ]);
    }

    private CoverageBin Rail(Signal signal, bool negative) =>
        new($"the most {(negative ? "negative" : "positive")} {signal.Name()}", _rails.Contains((signal, negative)));

    private void ObserveLanes(Signal stage, BeamWords beam, SampleBlock block)
    {
        var trace = new LaneTrace(_shape, _formats, beam, stage);
        LaneCoverage lanes = _lanes[stage].Value;
        lock (lanes)
        {
            for (int sample = 0; sample < block.Samples; sample++)
            {
                trace.Start(block[Signal.Symbol][(sample * _shape.Terminals)..]);
                lanes.Observe(trace);
            }
        }
    }

    private void ObserveRails(Signal signal, ReadOnlySpan<ulong> words)
    {
        FixedFormat format = _formats[signal];
        if (words.Contains(format.Pack(format.Lowest, format.Lowest)))
        {
            _rails.Add((signal, true));
        }

        if (words.Contains(format.Pack(format.Highest, format.Highest)))
        {
            _rails.Add((signal, false));
        }
    }

    private void ObserveAmplifier(BeamWords beam, ReadOnlySpan<ulong> powers)
    {
        Complex beta1 = _formats[Signal.Beta1].ValueOf(beam.Beta1);
        Complex beta3 = _formats[Signal.Beta3].ValueOf(beam.Beta3);
        foreach (ulong word in beta1 == Complex.Zero ? [] : powers)
        {
            // The output power is |g|²·p, whose slope in p is |g|² + 2·Re(g*·β3)·p.
            Complex cubic = beta3 * (word * _formats[Signal.Power].Lsb);
            Complex gain = beta1 + cubic;
            bool compressed = Elementary.SquaredMagnitude(gain) < OneDecibelDown * Elementary.SquaredMagnitude(beta1);
            _linear |= !compressed;
            _compressed |= compressed;
            _foldedBack |= Elementary.SquaredMagnitude(gain) + (2 * (Complex.Conjugate(gain) * cubic).Real) < 0;
        }
    }
}
