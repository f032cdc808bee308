using System.Numerics;
using System.Runtime.CompilerServices;

namespace LeoHybrid.FixedPoint;

/// <summary>
/// The antenna's Q and the amplifier's three stages in one loop, for the default arithmetic. Run one after another, their rows outgrow
/// the nearest cache. Other modes need more constants than there are registers, and gain nothing from it.
/// </summary>
internal sealed class FusedStages<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private readonly WordPacker<TLanes> _antenna;
    private readonly WordPacker<TLanes> _power;
    private readonly WordPacker<TLanes> _gain;
    private readonly WordPacker<TLanes> _output;
    private readonly double _powerScale;
    private readonly double _outputScale;
    private readonly Complex _addend;
    private readonly Complex _slope;
    private readonly double _firstUnsafePower;

    private FusedStages(KernelParts parts)
    {
        DatapathFormats formats = parts.Formats;
        double ScaleOf(Signal stage) => Math.ScaleB(1, formats[stage].Fraction - formats.ProductFraction(stage));
        _antenna = new WordPacker<TLanes>(formats[Signal.Antenna]);
        _power = new WordPacker<TLanes>(formats[Signal.Power]);
        _gain = new WordPacker<TLanes>(formats[Signal.Gain]);
        _output = new WordPacker<TLanes>(formats[Signal.Output]);
        _powerScale = ScaleOf(Signal.Power);
        _outputScale = ScaleOf(Signal.Output);
        (_addend, _slope) = parts.LineOf(Signal.Gain);
        _slope *= ScaleOf(Signal.Gain);
        _firstUnsafePower = FirstUnsafePower(formats);
    }

    public static IReadOnlyList<Signal> Stages { get; } = [Signal.Antenna, Signal.Power, Signal.Gain, Signal.Output];

    /// <summary>Null unless these stages end the datapath, round to even and are exact in doubles, and the amplifier's products are exact.</summary>
    public static FusedStages<TLanes>? For(KernelParts parts)
    {
        bool Suits(Signal stage) =>
            parts.Formats[stage].Rounding == Rounding.HalfEven && DoubleBudget.Of(parts.Shape, parts.Formats, stage).Method == StageMethod.Exact;
        bool areLast = Signals.Stages.TakeLast(Stages.Count).SequenceEqual(Stages);
        return areLast && Stages.All(Suits) && Stages.Skip(1).All(parts.Formats.IsExactAt) ? new(parts) : null;
    }

    /// <summary>Fills the block's words of all four stages from the antenna's sums.</summary>
    /// <returns>False if a value may have overflowed, and the words must be computed again stage by stage.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryRun(ComplexRow sums, BatchPlace batch)
    {
        var source = new RowSource<TLanes>(sums, batch.Count);
        ref double antennas = ref batch.WordsOf(Signal.Antenna);
        ref double powers = ref batch.WordsOf(Signal.Power);
        ref double gains = ref batch.WordsOf(Signal.Gain);
        ref double outputs = ref batch.WordsOf(Signal.Output);
        WordPacker<TLanes> antenna = _antenna;
        WordPacker<TLanes> power = _power;
        WordPacker<TLanes> gain = _gain;
        WordPacker<TLanes> output = _output;
        TLanes powerScale = TLanes.Broadcast(_powerScale);
        TLanes outputScale = TLanes.Broadcast(_outputScale);
        TLanes addendReal = TLanes.Broadcast(_addend.Real);
        TLanes addendImaginary = TLanes.Broadcast(_addend.Imaginary);
        TLanes slopeReal = TLanes.Broadcast(_slope.Real);
        TLanes slopeImaginary = TLanes.Broadcast(_slope.Imaginary);
        TLanes peakPower = default;
        for (nint i = 0; i < batch.Count; i += TLanes.Count)
        {
            // Each word is packed while it still has the constant that rounded it.
            source.At(i, out TLanes c, out TLanes d);
            c += antenna.Magic;
            d += antenna.Magic;
            antenna.Complex(c, d).Store(ref antennas, i);
            c -= antenna.Magic;
            d -= antenna.Magic;

            TLanes p = TLanes.MultiplyAdd(TLanes.MultiplyAdd(c, c, d * d), powerScale, power.Magic);
            power.Real(p).Store(ref powers, i);
            p -= power.Magic;
            peakPower = TLanes.Max(peakPower, p);

            TLanes a = TLanes.MultiplyAdd(slopeReal, p, addendReal) + gain.Magic;
            TLanes b = TLanes.MultiplyAdd(slopeImaginary, p, addendImaginary) + gain.Magic;
            gain.Complex(a, b).Store(ref gains, i);
            a -= gain.Magic;

            TLanes minusB = gain.Magic - b;
            TLanes real = TLanes.MultiplyAdd(a, c, minusB * d);
            TLanes imaginary = (a * d) - (minusB * c);
            real = TLanes.MultiplyAdd(real, outputScale, output.Magic);
            imaginary = TLanes.MultiplyAdd(imaginary, outputScale, output.Magic);
            output.Complex(real, imaginary).Store(ref outputs, i);
        }

        return !TLanes.AnyAtLeast(peakPower, TLanes.Broadcast(_firstUnsafePower));
    }

    /// <summary>The power bounds all four stages, so the loop watches it alone. Below this word, none of them can overflow.</summary>
    private long FirstUnsafePower(DatapathFormats formats)
    {
        long low = 0;
        long high = formats[Signal.Power].Highest + 1;
        while (low < high)
        {
            long middle = (low + high) / 2;
            if (IsSafeUpTo(middle, formats))
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    /// <summary>Each bound is in its stage's LSBs, with one to spare for the rounding.</summary>
    private bool IsSafeUpTo(long power, DatapathFormats formats)
    {
        static double Magnitude(Complex value) => Math.Sqrt((value.Real * value.Real) + (value.Imaginary * value.Imaginary));
        double antenna = Math.Sqrt((power + 1) / _powerScale);

        // A line is farthest from zero at one of its ends.
        double gain = Math.Max(Magnitude(_addend), Magnitude(_addend + (_slope * power))) + 1;
        double output = (gain * antenna * _outputScale) + 1;
        return antenna <= formats[Signal.Antenna].Highest && gain <= formats[Signal.Gain].Highest && output <= formats[Signal.Output].Highest;
    }
}
