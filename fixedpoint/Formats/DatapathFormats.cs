using System.Numerics;

namespace LeoHybrid.FixedPoint;

/// <summary>The format of every signal, and of the products and sums inside each stage.</summary>
public sealed class DatapathFormats
{
    private readonly Entry[] _entries = new Entry[Signals.All.Count];

    /// <summary>Takes each signal's format from a function. Power is unsigned and all others are signed. Products and sums are exact.</summary>
    public DatapathFormats(Func<Signal, FixedFormat> formatOf)
    {
        ArgumentNullException.ThrowIfNull(formatOf);
        foreach (Signal signal in Signals.All)
        {
            // A caller that was written before a signal was added cannot be asked for its format.
            _entries[(int)signal] = new Entry(signal.Added() is null ? Checked(signal, formatOf(signal)) : null);
        }
    }

    private DatapathFormats(DatapathFormats original, Signal signal, Entry entry)
    {
        original._entries.CopyTo(_entries, 0);
        _entries[(int)signal] = entry;
    }

    /// <summary>Whether every stage adds up exact products and rounds once.</summary>
    internal bool IsExact => Signals.Stages.All(IsExactAt);

    /// <summary>The left shifts that bring β1 and β3·p to one binary point. One of them is zero.</summary>
    internal (int Linear, int Cubic) GainAlignment => Alignment(Signal.Gain);

    /// <summary>One signal's format.</summary>
    public FixedFormat this[Signal signal] => _entries[(int)signal].Format ?? this[signal.Added()!.FormatLike];

    /// <summary>How a stage narrows its products, or null where they are exact.</summary>
    public ProductFormat? Product(Signal stage) => _entries[(int)stage].Product;

    /// <summary>The width of a stage's adders, or null where they never overflow.</summary>
    public SumFormat? Sum(Signal stage) => _entries[(int)stage].Sum;

    /// <summary>Bits in one word of a signal: twice the width for a complex one.</summary>
    public int WordBits(Signal signal) => this[signal].Width * (signal.IsComplex() ? 2 : 1);

    /// <summary>The integers in a word of a signal. A real signal's imaginary part is zero.</summary>
    public (long Real, long Imaginary) Integers(Signal signal, ulong word) =>
        signal.IsComplex() ? this[signal].Unpack(word) : (this[signal].Extend(word), 0);

    /// <summary>The value that a word of a signal stands for, exactly.</summary>
    public Complex Value(Signal signal, ulong word)
    {
        (long real, long imaginary) = Integers(signal, word);
        double lsb = this[signal].Lsb;
        return new Complex(real * lsb, imaginary * lsb);
    }

    /// <summary>Q(value) as a word of a signal. A real signal takes the real part.</summary>
    public ulong Word(Signal signal, Complex value) =>
        Pack(signal, new IntegerPair(this[signal].Quantize(value.Real), this[signal].Quantize(value.Imaginary)));

    /// <summary>A copy with one signal's format replaced.</summary>
    public DatapathFormats With(Signal signal, FixedFormat format) =>
        new(this, signal, _entries[(int)signal] with { Format = Checked(signal, format) });

    /// <summary>A copy in which a stage narrows its products, or with null keeps them exact.</summary>
    /// <exception cref="ArgumentException">The signal is not a stage.</exception>
    public DatapathFormats WithProduct(Signal stage, ProductFormat? product) => product is null || stage.IsStage()
        ? new(this, stage, _entries[(int)stage] with { Product = product })
        : throw new ArgumentException($"{stage.Name()} is not a stage, so it has no products.", nameof(stage));

    /// <summary>A copy in which a stage's adders have a width, or with null never overflow.</summary>
    /// <exception cref="ArgumentException">The signal is neither the chain nor the antenna.</exception>
    public DatapathFormats WithSum(Signal stage, SumFormat? sum) => sum is null || stage.HasAdders()
        ? new(this, stage, _entries[(int)stage] with { Sum = sum })
        : throw new ArgumentException($"{stage.Name()} has no sum of products.", nameof(stage));

    internal ulong LargestWord(Signal signal) => ulong.MaxValue >> (64 - WordBits(signal));

    internal ulong Pack(Signal signal, IntegerPair integers) =>
        signal.IsComplex() ? this[signal].Pack(integers.Real, integers.Imaginary) : (ulong)integers.Real;

    /// <summary>Whether others agree on a signal's format, products and sums.</summary>
    internal bool SameAt(Signal signal, DatapathFormats others) =>
        this[signal] == others[signal] && Product(signal) == others.Product(signal) && Sum(signal) == others.Sum(signal);

    internal bool IsExactAt(Signal stage) => Product(stage) is null && Sum(stage) is null;

    /// <summary>The same words, with exact products and sums at every stage.</summary>
    internal DatapathFormats WithExactArithmetic() =>
        Signals.Stages.Aggregate(this, (formats, stage) => formats.WithProduct(stage, null).WithSum(stage, null));

    /// <summary>The fraction of a stage's products as they leave the multiplier.</summary>
    internal int ProductFraction(Signal stage) => this[stage.Rule().Factor].Fraction + this[stage.Rule().Input].Fraction;

    /// <summary>The fraction of the terms that a stage adds up.</summary>
    internal int TermFraction(Signal stage) => Product(stage)?.Fraction ?? ProductFraction(stage);

    /// <summary>The fraction of the value that a stage's Q rounds.</summary>
    internal int ExactFraction(Signal stage) => Math.Max(TermFraction(stage), AddendFraction(stage));

    /// <summary>The bits that a stage's Q rounds away; negative where it appends zeros.</summary>
    internal int Shift(Signal stage) => ExactFraction(stage) - this[stage].Fraction;

    /// <summary>The left shifts that bring a stage's addend and its terms to one binary point.</summary>
    internal (int Addend, int Terms) Alignment(Signal stage) =>
        (ExactFraction(stage) - AddendFraction(stage), ExactFraction(stage) - TermFraction(stage));

    /// <summary>A stage's P(·), or null where its products are exact.</summary>
    internal Rounder? ProductRounder(Signal stage)
    {
        ProductFormat? product = Product(stage);
        return product is null
            ? null
            : new Rounder(ProductFraction(stage) - product.Fraction, product.Rounding, product.Width, stage.IsComplex(), product.Overflow);
    }

    /// <summary>A stage's S(·), or null where its sums are exact.</summary>
    internal Rounder? SumRounder(Signal stage)
    {
        SumFormat? sum = Sum(stage);
        return sum is null ? null : new Rounder(Shift: 0, Rounding.Floor, sum.Width, IsSigned: true, sum.Overflow);
    }

    /// <summary>A stage's Q(·).</summary>
    internal Rounder StageRounder(Signal stage)
    {
        FixedFormat format = this[stage];
        return new Rounder(Shift(stage), format.Rounding, format.Width, format.IsSigned, format.Overflow);
    }

    private static FixedFormat Checked(Signal signal, FixedFormat format)
    {
        ArgumentNullException.ThrowIfNull(format);
        return format.IsSigned == signal.IsComplex()
            ? format
            : throw new ArgumentException($"The {signal.Name()} format must be {(signal.IsComplex() ? "signed" : "unsigned")}.");
    }

    private int AddendFraction(Signal stage)
    {
        Signal? addend = stage.Rule().Addend;
        return addend is null ? TermFraction(stage) : this[addend.Value].Fraction;
    }

    private sealed record Entry(FixedFormat? Format, ProductFormat? Product = null, SumFormat? Sum = null);
}
