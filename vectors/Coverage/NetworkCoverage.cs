using LeoHybrid.FixedPoint;

namespace LeoHybrid.Vectors;

/// <summary>Counts the codes, routes and quantizer corners of the beams that the model ran.</summary>
internal sealed class NetworkCoverage(BeamformerShape shape)
{
    private const int FullTurn = 1 << PhaseQuantizer.AngleBits;

    private readonly Resolution _high = new("high", shape.HighBits, shape.HighCount);
    private readonly Resolution _low = new("low", shape.LowBits, shape.Reach - shape.HighCount);
    private readonly int _steps = NetworkCases.WalkSteps(shape);

    // For each shifter, the first distinct antennas that it has driven, up to as many as the walk has steps.
    private readonly ushort[] _driven = new ushort[shape.Slots * NetworkCases.WalkSteps(shape)];
    private readonly int[] _drivenCount = new int[shape.Slots];
    private bool _tieAtCut;

    public void Observe(BeamWords beam, ushort[]? angles)
    {
        for (int bank = 0; bank < shape.Slots; bank += shape.Reach)
        {
            (int farthestLow, int nearestHigh) = (-1, int.MaxValue);
            for (int slot = 0; slot < shape.Reach; slot++)
            {
                bool isHigh = slot < shape.HighCount;
                int select = beam.SwitchSelects[bank + slot];
                (isHigh ? _high : _low).Codes[beam.PhaseCodes[bank + slot]] = true;
                ObserveRoute(bank + slot, (ushort)select);
                if (angles is not null)
                {
                    (isHigh ? _high : _low).Angles[angles[bank + select]] = true;
                    int distance = PhaseQuantizer.DistanceFromLowGrid(angles[bank + select], shape.LowBits);
                    (farthestLow, nearestHigh) = isHigh ? (farthestLow, Math.Min(nearestHigh, distance)) : (Math.Max(farthestLow, distance), nearestHigh);
                }
            }

            _tieAtCut |= farthestLow == nearestHigh;
        }
    }

    public IEnumerable<CoverageGroup> Groups() =>
    [
        _high.CodeGroup(),
        _low.CodeGroup(),
        _high.BoundaryGroup(),
        _low.BoundaryGroup(),
        new("quantizer ranking", [new("a tie for the last low-resolution shifter", _tieAtCut, _high.WhyUnreachable ?? _low.WhyUnreachable)]),
        new(
            "switch routes",
            [
                .. Enumerable.Range(0, shape.Reach).Select(slot => new CoverageBin(
                    $"slot {slot} of every bank to {_steps} antennas",
                    Enumerable.Range(0, shape.RfChains).All(chain => _drivenCount[(chain * shape.Reach) + slot] == _steps))),
            ],
            _steps == shape.Reach ? null : $"a subset: each slot drives {_steps} of the {shape.Reach} antennas in its reach, evenly spread"),
    ];

    private void ObserveRoute(int shifter, ushort antenna)
    {
        Span<ushort> driven = _driven.AsSpan(shifter * _steps, _steps);
        if (_drivenCount[shifter] < _steps && !driven[.._drivenCount[shifter]].Contains(antenna))
        {
            driven[_drivenCount[shifter]++] = antenna;
        }
    }

    private sealed class Resolution(string name, int bits, int slots)
    {
        private static readonly (int Offset, string Name)[] Sides = [(-1, "just under"), (0, "on"), (1, "just over")];

        public bool[] Codes { get; } = new bool[1 << bits];

        public bool[] Angles { get; } = new bool[FullTurn];

        public string? WhyUnreachable { get; } = slots == 0 ? $"the banks have no {name}-resolution shifter" : null;

        public CoverageGroup CodeGroup() =>
            new($"{name}-resolution codes", [.. Codes.Select((hit, code) => new CoverageBin($"code {code}", hit, WhyUnreachable))]);

        // Just under boundary 0 is the wrap at zero.
        public CoverageGroup BoundaryGroup() => new(
            $"{name}-resolution boundaries",
            [
                .. Enumerable.Range(0, Codes.Length).SelectMany(code => Sides.Select(side => new CoverageBin(
                    $"{side.Name} boundary {code}", Angles[(ushort)((code * (FullTurn >> bits)) + side.Offset)], WhyUnreachable))),
            ]);
    }
}
