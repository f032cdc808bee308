namespace LeoHybrid.Hil;

/// <summary>A board, adapter or simulator failed, so nothing is known about its arithmetic. The message gives the cause and the remedy.</summary>
public sealed class BoardException : Exception
{
    internal BoardException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }
}
