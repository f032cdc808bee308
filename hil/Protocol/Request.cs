namespace LeoHybrid.Hil;

/// <summary>The header of a frame, without its sequence number.</summary>
/// <param name="Operation">What the board is to do.</param>
/// <param name="Region">The words to read or write.</param>
/// <param name="Address">The first word; for QUANTIZE the chain, and for RUN the number of samples.</param>
/// <param name="Count">How many words.</param>
internal readonly record struct Request(Operation Operation, Region Region = 0, int Address = 0, int Count = 0)
{
    public override string ToString() => Operation switch
    {
        Operation.Read => $"the read of its {Region.Phrase()}",
        Operation.Write => $"the write of its {Region.Phrase()}",
        _ => $"the {Operation.ToString().ToUpperInvariant()} command",
    };
}

/// <summary>The upper half of the command byte.</summary>
internal enum Operation
{
    Read = 1,
    Write,
    Open,
    Status,
    Commit,
    Quantize,
    Run,
}
