using System.Runtime.CompilerServices;

namespace LeoHybrid.Reference;

/// <summary>One stage's share of a solve's progress, and the place where the stage notices a cancellation. The default reports nothing.</summary>
internal readonly record struct SolveProgress(IProgress<double>? Listener, double Start, double Share, CancellationToken Cancellation)
{
    /// <summary>The part of this stage between two fractions of it.</summary>
    public SolveProgress Part(double from, double to) => this with { Start = Start + (from * Share), Share = (to - from) * Share };

    /// <summary>One of some equal parts of this stage.</summary>
    public SolveProgress Step(int index, int count) => Part((double)index / count, (index + 1.0) / count);

    [MethodImpl(Lanes.Inline)]
    public void Check() => Cancellation.ThrowIfCancellationRequested();

    public void Report(double fraction)
    {
        Check();

        // Rounding to thousandths keeps the end of one stage from passing the start of the next.
        Listener?.Report(Math.Round((Start + (fraction * Share)) * 1000) / 1000);
    }
}
