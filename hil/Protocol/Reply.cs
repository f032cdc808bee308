namespace LeoHybrid.Hil;

/// <summary>The first two bytes of a reply.</summary>
internal readonly record struct Reply(RequestResult Result, BoardStatus Status);

/// <summary>What the board made of a request whose CRCs were right.</summary>
internal enum RequestResult : byte
{
    Accepted,
    Invalid,
    Closed,
    Stale,
    Busy,
    NoBeam,
}

/// <summary>The status flags. The overflow flags cover the latest run.</summary>
[Flags]
internal enum BoardStatus : byte
{
    None = 0,
    Busy = 1,
    HasBeam = 2,
    CommitRefused = 4,
    ChainOverflow = 8,
    AntennaOverflow = 16,
    PowerOverflow = 32,
    GainOverflow = 64,
    OutputOverflow = 128,
}
