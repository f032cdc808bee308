using LeoHybrid.FixedPoint;
using LeoHybrid.Reference;

namespace LeoHybrid.Hil;

/// <summary>The shape and formats that a board file says its board was built for, since such a board has no descriptor to ask.</summary>
internal sealed class BuiltFor
{
    private readonly List<(Setting Source, string Stated, Func<BoardTarget, string> Actual)> _claims = [];
    private readonly List<(BeamPart Part, string Key)> _unstated = [];

    public BuiltFor(Setting shape, Setting? formats)
    {
        (string Key, bool Required, Func<BeamformerShape, int> Of)[] sizes =
        [
            ("antennas", true, s => s.Antennas), ("rf_chains", true, s => s.RfChains), ("terminals", true, s => s.Terminals),
            ("reach", false, s => s.Reach), ("high_count", false, s => s.HighCount),
            ("high_bits", false, s => s.HighBits), ("low_bits", false, s => s.LowBits),
        ];
        shape.AllowOnly([.. sizes.Select(size => size.Key)]);
        foreach ((string key, bool required, Func<BeamformerShape, int> of) in sizes)
        {
            ClaimNumber(required ? shape.Require(key) : shape[key], 0, Limits.Antennas, target => of(target.Shape));
            if (shape[key] is null)
            {
                _unstated.Add((BeamPart.PhaseCodes, $"shape.{key}"));
            }
        }

        formats?.AllowOnly([.. Signals.All.Select(signal => signal.Name())]);
        foreach (Signal signal in Signals.All)
        {
            Setting? format = formats?[signal.Name()]?.AllowOnly("width", "fraction", "rounding", "overflow");
            ClaimNumber(format?["width"], FixedFormat.MinWidth, FixedFormat.MaxWidth, target => target.Formats[signal].Width);
            ClaimNumber(format?["fraction"], -FixedFormat.MaxFraction, FixedFormat.MaxFraction, target => target.Formats[signal].Fraction);
            ClaimMode(format?["rounding"], target => target.Formats[signal].Rounding);
            ClaimMode(format?["overflow"], target => target.Formats[signal].Overflow);
            _unstated.AddRange(
                from part in BeamParts.All
                from key in (string[])["width", "fraction"]
                where part.Key() == signal.Name() && format?[key] is null
                select (part, $"formats.{part.Key()}.{key}"));
        }
    }

    /// <summary>The keys that give these words their meaning, and that the file leaves out.</summary>
    public string[] Unstated(IEnumerable<BeamPart> parts) => [.. _unstated.Where(entry => parts.Contains(entry.Part)).Select(entry => entry.Key)];

    public void Check(BoardTarget target)
    {
        foreach ((Setting source, string stated, Func<BoardTarget, string> actual) in _claims)
        {
            if (actual(target) != stated)
            {
                throw source.Error($"the board is built for {stated}, and the design has {actual(target)}");
            }
        }
    }

    private void ClaimNumber(Setting? setting, int min, int max, Func<BoardTarget, int> actual)
    {
        if (setting is not null)
        {
            _claims.Add((setting, NumberText.Format(setting.AsInt(min, max)), target => NumberText.Format(actual(target))));
        }
    }

    private void ClaimMode<T>(Setting? setting, Func<BoardTarget, T> actual)
        where T : struct, Enum
    {
        if (setting is not null)
        {
            _claims.Add((setting, setting.AsChoice([.. Enum.GetValues<T>().Select(mode => mode.Name())]), target => actual(target).Name()));
        }
    }
}
