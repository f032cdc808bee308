using System.Runtime.InteropServices;
using LeoHybrid.FixedPoint;

namespace LeoHybrid.Vectors;

/// <summary>Runs cases through the model and streams their files, in memory that does not grow with the samples.</summary>
internal sealed class CaseWriter(BeamformerShape shape, DatapathFormats formats, int edition, CancellationToken cancellation)
{
    public void WriteRotors(SetFiles files)
    {
        files.WriteWords(SetLayout.RotorHigh, formats.WordBits(Signal.Rotor), RotorTable.Of(formats[Signal.Rotor], shape.HighBits));
        files.WriteWords(SetLayout.RotorLow, formats.WordBits(Signal.Rotor), RotorTable.Of(formats[Signal.Rotor], shape.LowBits));
    }

    /// <summary>Writes a case, and shows each block of its samples to an observer.</summary>
    public CaseResult Write(CasePlan plan, SetFiles files, Action<SampleBlock> observe)
    {
        WriteBeam(plan, files);
        var datapath = new Datapath(shape, formats, plan.Beam);
        var reused = new SampleBlock(shape);
        ReferenceDatapath? reference = plan.Design is null ? null : new ReferenceDatapath(plan.Design, reused.Capacity);
        Dictionary<Signal, MemWriter> writers = [];
        Dictionary<Signal, (Stream File, NoiseMeter Noise)> golden = [];
        try
        {
            foreach (Signal signal in Signals.Streams.Where(signal => signal.IsIn(edition)))
            {
                writers[signal] = new MemWriter(files.Create(SetLayout.Words(plan.Name, signal)), formats.WordBits(signal));
            }

            foreach (Signal signal in reference is null ? [] : ReferenceDatapath.Signals)
            {
                golden[signal] = (files.Create(SetLayout.Golden(plan.Name, signal)), new NoiseMeter(formats[signal]));
                golden[signal].File.Write(NpyHeader.For(plan.Samples, shape.Antennas));
            }

            foreach (SampleBlock block in plan.Run(datapath, reused))
            {
                cancellation.ThrowIfCancellationRequested();
                foreach ((Signal signal, MemWriter writer) in writers)
                {
                    writer.Write(block[signal]);
                }

                reference?.Run(block[Signal.Symbol]);
                foreach ((Signal signal, (Stream file, NoiseMeter noise)) in golden)
                {
                    file.Write(MemoryMarshal.AsBytes(reference![signal]));
                    noise.Add(block[signal], reference[signal]);
                }

                observe(block);
            }
        }
        finally
        {
            foreach (IDisposable file in writers.Values.Concat<IDisposable>(golden.Values.Select(entry => entry.File)))
            {
                file.Dispose();
            }
        }

        datapath.Overflowed.Add(plan.InputOverflows);
        return new CaseResult(plan.Entry, datapath.Overflowed, golden.ToDictionary(entry => entry.Key, entry => entry.Value.Noise.Sqnr));
    }

    private void WriteBeam(CasePlan plan, SetFiles files)
    {
        string name = plan.Name;
        BeamWords beam = plan.Beam;
        if (plan.Angles is not null)
        {
            files.WriteWords(SetLayout.Angles(name), PhaseQuantizer.AngleBits, Array.ConvertAll(plan.Angles, angle => (ulong)angle));
        }

        files.WriteWords(SetLayout.PhaseCodes(name), shape.HighBits, Array.ConvertAll(beam.PhaseCodes.ToArray(), code => (ulong)code));
        files.WriteWords(SetLayout.SwitchSelects(name), shape.SelectBits, Array.ConvertAll(beam.SwitchSelects.ToArray(), select => (ulong)select));
        files.WriteWords(SetLayout.Words(name, Signal.Weight), formats.WordBits(Signal.Weight), beam.Weights);
        files.WriteWords(SetLayout.Words(name, Signal.Beta1), formats.WordBits(Signal.Beta1), [beam.Beta1]);
        files.WriteWords(SetLayout.Words(name, Signal.Beta3), formats.WordBits(Signal.Beta3), [beam.Beta3]);
    }
}
