using System.Numerics;
using LeoHybrid.Reference;

namespace LeoHybrid.Hil;

/// <summary>The verdict of one run on a board, and what it rests on.</summary>
public sealed class BoardReport
{
    private readonly BoardFile _board;

    internal BoardReport(BoardFile board, BoardTask task)
    {
        _board = board;
        Task = task;
    }

    /// <summary>Whether something was checked, and all of it was right. <see cref="Proof"/> says how much that means.</summary>
    public bool Passed => Outcome == BoardOutcome.Passed;

    /// <summary>What it proved.</summary>
    public BoardProof Proof => this switch
    {
        { Passed: false } => BoardProof.Nothing,
        { Task: BoardTask.Probe or BoardTask.Conform } => BoardProof.LinkAndProtocol,
        { Rf: not null } => IsRehearsal ? BoardProof.LinkAndProtocol : BoardProof.Rf,
        { SamplesChecked: 0 } => BoardProof.ReadBack,
        { IsModel: true } => BoardProof.LinkAndProtocol,
        { Errors: not null } => BoardProof.WithinTolerance,
        _ => BoardProof.Arithmetic,
    };

    /// <summary>The verdict in words: what was proved, the first wrong word, or the fault and its remedy.</summary>
    public string Summary => Outcome switch
    {
        BoardOutcome.Mismatch or BoardOutcome.Passed when Finding is not null => Finding,
        BoardOutcome.Mismatch when FirstMismatch is null => Rf!.Summary,
        BoardOutcome.Mismatch when Errors is not null && FirstMismatch!.Sample is not null => $"{FirstMismatch} {Errors}",
        BoardOutcome.Mismatch => FirstMismatch!.ToString(),
        BoardOutcome.BoardFault => FirstFault!,
        BoardOutcome.Interrupted => "Interrupted, so nothing is proved.",
        BoardOutcome.NothingChecked => "Nothing was checked, so nothing is proved.",
        _ when Task == BoardTask.Probe =>
            IsModel ? "The built-in board answers. No hardware was involved." : "The board answers. No beam was checked.",
        _ when Rf is not null =>
            Rf.Summary + (IsRehearsal ? " This is a rehearsal on the built-in array, and proves nothing of any hardware." : ""),
        _ when Proof == BoardProof.ReadBack =>
            $"{Wording.Count(WordsReadBack, "word")} read back right{(IsModel ? " from the built-in board" : "")}. This proves read-back only.",
        _ => OutputsSummary,
    };

    /// <summary>What is legal in the design, or in how it suits this board, but probably not meant.</summary>
    public IReadOnlyList<string> Warnings { get; internal set; } = [];

    /// <summary>
    /// On a board with analog shifters, the dB that its states and gains cost the worst terminal along its beam, at equal radiated power.
    /// </summary>
    public double? PredictedLossDb { get; internal set; }

    /// <summary>
    /// What a calibration found each element to add, by antenna. The living ones average 0 dB, and the first has no phase.
    /// </summary>
    public IReadOnlyList<Complex> ElementGains => Task == BoardTask.Calibrate && Passed ? Rf!.Survey.RelativeGains() : [];

    /// <summary>What the run could not check.</summary>
    public IReadOnlyList<string> NotChecked { get; internal set; } = [];

    /// <summary>The samples whose outputs were all compared and right.</summary>
    public long SamplesChecked { get; internal set; }

    /// <summary>How often something had to be sent again. A sound link needs none.</summary>
    public long Retries { get; internal set; }

    /// <summary>How it ended. A wrong word from the board stands even when a fault follows it.</summary>
    internal BoardOutcome Outcome => this switch
    {
        { Mismatches: > 0 } or { BrokenRules: > 0 } => BoardOutcome.Mismatch,
        { Faults: > 0 } => BoardOutcome.BoardFault,
        { Finished: false } => BoardOutcome.Interrupted,
        { CheckedSomething: true } => BoardOutcome.Passed,
        _ => BoardOutcome.NothingChecked,
    };

    /// <summary>The errors of the outputs, in a run that has a tolerance.</summary>
    internal OutputErrors? Errors { get; init; }

    /// <summary>Which beam the board was left with, in words.</summary>
    internal string Beam { get; set; } = "the beam that it had before";

    internal string BoardName => _board.Name;

    internal string Transport => _board.Transport.Description;

    internal BoardTask Task { get; }

    /// <summary>Who answered, once someone has.</summary>
    internal string? Identity { get; set; }

    internal bool IsModel { get; set; }

    /// <summary>Whether the meter too was a model.</summary>
    internal bool IsRehearsal { get; set; }

    internal RfVerdict? Rf { get; private set; }

    /// <summary>The verdict of a check of the protocol's rules, once there is one.</summary>
    internal string? Finding { get; set; }

    internal int BrokenRules { get; set; }

    internal bool ComputesOutputs { get; set; }

    internal bool Answered { get; set; }

    internal bool Finished { get; set; }

    internal IReadOnlyList<CaseTally> Cases { get; init; } = [];

    internal int CasesInSet { get; init; }

    internal int Passes { get; set; }

    internal long WordsReadBack { get; set; }

    internal long Transfers { get; set; }

    internal long Bytes { get; set; }

    internal TimeSpan Elapsed { get; set; }

    /// <summary>Cases with a wrong word, counted again in each pass.</summary>
    internal long Mismatches { get; private set; }

    internal long Faults { get; private set; }

    internal Mismatch? FirstMismatch { get; private set; }

    internal string? FirstFault { get; private set; }

    private string OutputsSummary
    {
        get
        {
            string samples = $"{Wording.Count(SamplesChecked, "sample")} in {Extent}";
            string found = Errors is null ? $"Bit-exact on {samples}." : $"Within {Errors.Tolerance} LSB on {samples}. {Errors}";
            return Proof switch
            {
                BoardProof.Arithmetic => $"{found} This proves the board's arithmetic on these vectors.",
                BoardProof.WithinTolerance => $"{found} A run with a tolerance does not prove the arithmetic.",
                _ => $"{found} The built-in board shares the model's arithmetic, so this proves the link and protocol, not the arithmetic.",
            };
        }
    }

    private string Extent =>
        (Passes > 1 ? $"{Passes} passes over " : "") + (Cases.Count < CasesInSet ? $"{Cases.Count} of " : "") + Wording.Count(
            CasesInSet, "case");

    private bool CheckedSomething => Task switch
    {
        BoardTask.Probe => Answered,
        BoardTask.Conform => Finding is not null,
        _ when Rf is not null => true,
        BoardTask.Run when ComputesOutputs => SamplesChecked > 0,
        _ => WordsReadBack > 0,
    };

    /// <summary>The same as <see cref="Summary"/>.</summary>
    public override string ToString() => Summary;

    /// <summary>An empty report for some of the cases, whose tallies it shares with this one.</summary>
    internal BoardReport ForCases(Range share) => new(_board, Task)
    {
        Cases = [.. Cases.Take(share)],
        CasesInSet = CasesInSet,
        Errors = Errors?.Fresh(),
    };

    /// <summary>Takes in the reports of <see cref="ForCases"/>, in the order of their cases. It claims only what all of them do.</summary>
    internal void Join(BoardReport[] parts)
    {
        Finished = parts.All(part => part.Finished);
        Answered = parts.All(part => part.Answered);
        Passes = parts.Min(part => part.Passes);
        IsModel = parts.Any(part => part.IsModel);
        ComputesOutputs = parts.Any(part => part.ComputesOutputs);
        NotChecked = [.. parts.SelectMany(part => part.NotChecked).Distinct()];
        Beam = (Array.Find(parts, part => !part.Passed) ?? parts[^1]).Beam;
        foreach (BoardReport part in parts)
        {
            Identity ??= part.Identity;
            FirstMismatch ??= part.FirstMismatch;
            FirstFault ??= part.FirstFault;
            Mismatches += part.Mismatches;
            Faults += part.Faults;
            SamplesChecked += part.SamplesChecked;
            WordsReadBack += part.WordsReadBack;
            Retries += part.Retries;
            Transfers += part.Transfers;
            Bytes += part.Bytes;
            Errors?.Add(part.Errors!);
        }
    }

    internal void Add(Mismatch mismatch)
    {
        Mismatches++;
        FirstMismatch ??= mismatch;
    }

    internal void Add(RfVerdict verdict)
    {
        Mismatches += verdict.Passed ? 0 : 1;
        Rf = verdict;
    }

    internal void Add(BoardException fault)
    {
        Faults++;
        FirstFault ??= fault.Message;
    }
}

internal enum BoardTask
{
    Probe,
    Load,
    Run,
    Calibrate,
    Conform,
}
