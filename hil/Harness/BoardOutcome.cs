namespace LeoHybrid.Hil;

/// <summary>How a run on a board ended.</summary>
internal enum BoardOutcome
{
    /// <summary>The board gave nothing back that could be compared. This is not a pass.</summary>
    NothingChecked,

    /// <summary>Words were compared, and all were right.</summary>
    Passed,

    /// <summary>The board itself gave a wrong word.</summary>
    Mismatch,

    /// <summary>The board, link, adapter or simulator failed, which says nothing about the arithmetic.</summary>
    BoardFault,

    /// <summary>The run was cancelled.</summary>
    Interrupted,
}
