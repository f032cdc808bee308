namespace LeoHybrid.FixedPoint;

/// <summary>
/// All that a board loads for one beam: V, W and β. A complex word holds the real part in its upper half,
/// as <see cref="FixedFormat.Pack"/> gives it.
/// </summary>
public sealed class BeamWords
{
    private readonly int[] _phaseCodes;
    private readonly int[] _switchSelects;
    private readonly ulong[] _weights;

    /// <summary>Copies the words.</summary>
    public BeamWords(ReadOnlySpan<int> phaseCodes, ReadOnlySpan<int> switchSelects, ReadOnlySpan<ulong> weights, ulong beta1, ulong beta3)
    {
        _phaseCodes = phaseCodes.ToArray();
        _switchSelects = switchSelects.ToArray();
        _weights = weights.ToArray();
        Beta1 = beta1;
        Beta3 = beta3;
    }

    /// <summary>Each shifter's code: chain by chain, slot by slot.</summary>
    public ReadOnlySpan<int> PhaseCodes => _phaseCodes;

    /// <summary>The antenna, within its chain's reach, that each shifter drives: chain by chain, slot by slot.</summary>
    public ReadOnlySpan<int> SwitchSelects => _switchSelects;

    /// <summary>W: one row for each chain, one word for each terminal.</summary>
    public ReadOnlySpan<ulong> Weights => _weights;

    /// <summary>The amplifier's linear coefficient.</summary>
    public ulong Beta1 { get; }

    /// <summary>The amplifier's cubic coefficient.</summary>
    public ulong Beta3 { get; }

    /// <summary>Why a beamformer of this shape and these formats cannot load the words, or null if it can.</summary>
    internal string? FindFault(BeamformerShape shape, DatapathFormats formats)
    {
        if (_phaseCodes.Length != shape.Slots || _switchSelects.Length != shape.Slots || _weights.Length != shape.RfChains * shape.Terminals)
        {
            return $"the shape needs {shape.Slots} codes, as many selects and {shape.RfChains * shape.Terminals} weights";
        }

        for (int chain = 0; chain < shape.RfChains; chain++)
        {
            if (SwitchPattern.FindFault(SwitchSelects.Slice(chain * shape.Reach, shape.Reach)) is { } fault)
            {
                return $"the switch pattern of chain {chain} is not a permutation: {fault}";
            }

            for (int slot = 0; slot < shape.Reach; slot++)
            {
                int code = _phaseCodes[(chain * shape.Reach) + slot];
                if (code >> shape.BitsOfSlot(slot) != 0)
                {
                    return $"chain {chain}, slot {slot} has code {code}, which a {shape.BitsOfSlot(slot)}-bit shifter does not have";
                }
            }
        }

        return TooWide(Signal.Weight, _weights.Max()) ?? TooWide(Signal.Beta1, Beta1) ?? TooWide(Signal.Beta3, Beta3);

        string? TooWide(Signal signal, ulong word) =>
            word <= formats.LargestWord(signal) ? null : $"a {signal.Name()} word is wider than {formats.WordBits(signal)} bits";
    }

    /// <summary>The words of a signal that holds still under a beam. A matrix has a row for each lane of the stage that reads it.</summary>
    internal ulong[] Operand(Signal signal, BeamformerShape shape, DatapathFormats formats) => signal switch
    {
        Signal.Weight => _weights,
        Signal.Rotor => RotorsByAntenna(shape, formats[signal]),
        Signal.Beta1 => [Beta1],
        Signal.Beta3 => [Beta3],
        _ => throw new ArgumentOutOfRangeException(nameof(signal), $"A beam has no {signal.Name()} words."),
    };

    /// <summary>The rotor word that each chain applies to each antenna in its reach: chain by chain, antenna by antenna.</summary>
    internal ulong[] SwitchedRotors(BeamformerShape shape, FixedFormat rotor)
    {
        ReadOnlySpan<ulong> high = RotorTable.Of(rotor, shape.HighBits);
        ReadOnlySpan<ulong> low = RotorTable.Of(rotor, shape.LowBits);
        ulong[] rotors = new ulong[shape.Slots];
        for (int bank = 0; bank < shape.Slots; bank += shape.Reach)
        {
            for (int slot = 0; slot < shape.Reach; slot++)
            {
                rotors[bank + _switchSelects[bank + slot]] = (slot < shape.HighCount ? high : low)[_phaseCodes[bank + slot]];
            }
        }

        return rotors;
    }

    private ulong[] RotorsByAntenna(BeamformerShape shape, FixedFormat rotor)
    {
        ulong[] byChain = SwitchedRotors(shape, rotor);
        ulong[] byAntenna = new ulong[byChain.Length];
        int terms = shape.ChainsPerAntenna;
        for (int antenna = 0; antenna < shape.Antennas; antenna++)
        {
            for (int term = 0; term < terms; term++)
            {
                // In either architecture, shifter n is the one by which antenna n's first chain drives it.
                byAntenna[(antenna * terms) + term] = byChain[antenna + (term * shape.Reach)];
            }
        }

        return byAntenna;
    }
}
