namespace LeoHybrid.FixedPoint;

/// <summary>The format of every signal.</summary>
public sealed class DatapathFormats
{
    private readonly FixedFormat[] _formats;

    /// <summary>Takes each signal's format from a function. Power is unsigned and all others are signed.</summary>
    public DatapathFormats(Func<Signal, FixedFormat> formatOf)
    {
        ArgumentNullException.ThrowIfNull(formatOf);
        _formats = [.. Signals.All.Select(formatOf)];
        foreach (Signal signal in Signals.All.Where(signal => this[signal].IsSigned != signal.IsComplex()))
        {
            throw new ArgumentException($"The {signal.Name()} format must be {(signal.IsComplex() ? "signed" : "unsigned")}.");
        }
    }

    /// <summary>One signal's format.</summary>
    public FixedFormat this[Signal signal] => _formats[(int)signal];

    /// <summary>Bits in one word of a signal: twice the width for a complex one.</summary>
    public int WordBits(Signal signal) => this[signal].Width * (signal.IsComplex() ? 2 : 1);

    /// <summary>A copy with one signal's format replaced.</summary>
    public DatapathFormats With(Signal signal, FixedFormat format) => new(other => other == signal ? format : this[other]);

    /// <summary>The fraction of a stage's exact value, before it is rounded.</summary>
    internal int ExactFraction(Signal stage) => stage switch
    {
        Signal.Chain => this[Signal.Weight].Fraction + this[Signal.Symbol].Fraction,
        Signal.Antenna => this[Signal.Rotor].Fraction + this[Signal.Chain].Fraction,
        Signal.Power => 2 * this[Signal.Antenna].Fraction,
        Signal.Gain => Math.Max(this[Signal.Beta1].Fraction, this[Signal.Beta3].Fraction + this[Signal.Power].Fraction),
        Signal.Output => this[Signal.Gain].Fraction + this[Signal.Antenna].Fraction,
        _ => throw new ArgumentOutOfRangeException(nameof(stage)),
    };

    /// <summary>The bits that a stage rounds away; negative where it appends zeros.</summary>
    internal int Shift(Signal stage) => ExactFraction(stage) - this[stage].Fraction;

    /// <summary>The left shifts that bring β1 and β3·p to one binary point. One of them is zero.</summary>
    internal (int Linear, int Cubic) GainAlignment => (
        ExactFraction(Signal.Gain) - this[Signal.Beta1].Fraction,
        ExactFraction(Signal.Gain) - this[Signal.Beta3].Fraction - this[Signal.Power].Fraction);
}
