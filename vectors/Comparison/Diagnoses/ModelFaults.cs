using LeoHybrid.FixedPoint;
using LeoHybrid.Reference;

namespace LeoHybrid.Vectors;

/// <summary>Causes inside the datapath, each tested by running the model with that fault.</summary>
internal sealed class ModelFaults
{
    private readonly Evidence _evidence;
    private readonly VectorSet _set;
    private readonly VectorCase _case;
    private readonly Signal _signal;
    private readonly SetMemory _symbols;
    private readonly BeamWords _beam;
    private readonly SampleBlock _block;

    private ModelFaults(Evidence evidence, Signal signal)
    {
        (_evidence, _set, _signal) = (evidence, evidence.Memory.Set, signal);
        _case = _set.Case(evidence.Memory.Path.Split('/')[0]);
        (_symbols, _beam) = (SetMemory.Stream(_set, _case, Signal.Symbol), _case.ReadBeam());
        _block = new SampleBlock(_set.Shape, evidence.Memory.BlockRows);
    }

    public static Diagnosis? Find(Evidence evidence)
    {
        if (evidence.Memory.Signal is not { } signal || !Signals.Stages.Contains(signal))
        {
            return null;
        }

        try
        {
            var faults = new ModelFaults(evidence, signal);
            return faults.OtherModes() ?? faults.OtherBinaryPoint() ?? faults.OtherBeam();
        }
        catch (InputException)
        {
            // The verdict rests on the expected file alone, so damage to the case's inputs costs only the diagnosis.
            return null;
        }
    }

    /// <summary>Names every change of the smallest kind that fits, since a case may not tell two modes apart.</summary>
    private Diagnosis? OtherModes()
    {
        Signal[] upstream = [.. Signals.Stages.Where(stage => stage <= _signal)];
        Signal[][] single = [.. upstream.Select(stage => new[] { stage })];
        Signal[][] every = upstream.Length > 1 ? [upstream] : [];
        Modes[] one =
            [.. Enum.GetValues<Rounding>().Select(mode => new Modes(mode, null)), .. Enum.GetValues<Overflow>().Select(mode => new Modes(null, mode))];
        Modes[] both = [.. Enum.GetValues<Rounding>().SelectMany(rounding => Enum.GetValues<Overflow>().Select(overflow => new Modes(rounding, overflow)))];
        foreach ((Signal[][] places, Modes[] changes) in new[] { (single, one), (every, one), (single, both), (every, both) })
        {
            (Signal[] Stages, Modes Modes)[] fits =
                [.. from stages in places from modes in changes where Confirms(modes.Apply(_set.Formats, stages), _beam) select (stages, modes)];
            if (fits.Length > 0)
            {
                return new Diagnosis(
                    fits[0].Modes.Kind,
                    string.Join("; or ", fits.GroupBy(fit => fit.Stages, fit => fit.Modes).Select(group => Describe(group.Key, [.. group]))));
            }
        }

        return null;
    }

    private string Describe(Signal[] stages, Modes[] found) =>
        $"{(stages is [var stage] ? $"the {stage.Name()} stage" : $"every stage up to {_signal.Name()}")} "
        + $"has {Wording.Either(found.Select(modes => modes.ToString()))}, "
        + $"where the set has {Wording.Either(stages.SelectMany(each => found.Select(modes => modes.InPlaceOf(_set.Formats[each]).ToString())).Distinct())}";

    private Diagnosis? OtherBinaryPoint() => WordFaults.Slips(_set.Formats[_signal])
        .Where(slip => Confirms(_set.Formats.With(_signal, slip.Format), _beam))
        .Select(slip => WordFaults.BinaryPoint(_set.Formats[_signal], slip.Bits))
        .FirstOrDefault();

    private Diagnosis? OtherBeam() =>
        Beams().Where(fault => Confirms(_set.Formats, fault.Beam)).Select(fault => new Diagnosis(fault.Kind, fault.Text)).FirstOrDefault();

    private IEnumerable<(string Kind, string Text, BeamWords Beam)> Beams()
    {
        (BeamformerShape shape, FixedFormat format) = (_set.Shape, _set.Formats[Signal.Weight]);
        (int[] codes, int[] selects, ulong[] weights) = (_beam.PhaseCodes.ToArray(), _beam.SwitchSelects.ToArray(), _beam.Weights.ToArray());
        BeamWords With(int[]? otherCodes = null, int[]? otherSelects = null, ulong[]? otherWeights = null) =>
            new(otherCodes ?? codes, otherSelects ?? selects, otherWeights ?? weights, _beam.Beta1, _beam.Beta3);

        yield return ("weights-transposed", "W is read column by column, where weight.mem has it row by row", With(
            otherWeights: [.. weights.Select((_, i) => weights[(i % shape.Terminals * shape.RfChains) + (i / shape.Terminals)])]));
        yield return ("weights-conjugated", "W is conjugated", With(
            otherWeights: [.. weights.Select(format.Unpack).Select(weight => format.Pack(weight.Real, -weight.Imaginary))]));
        yield return ("phases-negated", "the phase shifters turn the wrong way", With(
            otherCodes: [.. codes.Select((code, i) => (1 << shape.BitsOfSlot(i % shape.Reach)) - 1 - code)]));
        yield return ("switches-ignored", "the switches are ignored: slot n drives antenna n", With(
            otherSelects: [.. selects.Select((_, i) => i % shape.Reach)]));
        yield return ("switches-inverted", "a select is taken as the slot of an antenna, where it is the antenna of a slot", With(
            otherSelects: [.. selects.Chunk(shape.Reach).SelectMany(bank => Enumerable.Range(0, bank.Length).OrderBy(slot => bank[slot]))]));
        yield return ("linear-amplifier", "beta3 is taken as zero", new BeamWords(codes, selects, weights, _beam.Beta1, 0));
        if (_set.Cases.TakeWhile(entry => entry != _case).LastOrDefault() is { } before)
        {
            yield return ("stale-beam", $"the beam is still that of the case before, {before.Name}", before.ReadBeam());
        }
    }

    private bool Confirms(DatapathFormats formats, BeamWords beam)
    {
        _evidence.Dump.Cancellation.ThrowIfCancellationRequested();
        var datapath = new Datapath(_set.Shape, formats, beam);
        return _evidence.Confirms(_symbols, (symbols, predicted) =>
        {
            datapath.Run(symbols, _block);
            _block[_signal].CopyTo(predicted);
        });
    }

    /// <summary>A rounding mode, an overflow mode, or both.</summary>
    private sealed record Modes(Rounding? Rounding, Overflow? Overflow)
    {
        public string Kind => Overflow is null ? "rounding" : Rounding is null ? "overflow" : "rounding-and-overflow";

        public DatapathFormats Apply(DatapathFormats formats, Signal[] stages) =>
            new(signal => stages.Contains(signal) ? formats[signal].With(rounding: Rounding, overflow: Overflow) : formats[signal]);

        public Modes InPlaceOf(FixedFormat format) => new(Rounding is null ? null : format.Rounding, Overflow is null ? null : format.Overflow);

        public override string ToString() =>
            string.Join(" and ", new[] { Rounding is { } r ? $"{r.Name()} rounding" : null, Overflow is { } o ? $"{o.Name()} overflow" : null }.OfType<string>());
    }
}
