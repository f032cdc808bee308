namespace LeoHybrid.Hil;

/// <summary>Sees everything that passes between the host and a board.</summary>
internal interface IBusObserver
{
    void Transferred(int select, ReadOnlySpan<byte> sent, ReadOnlySpan<byte> received);

    void Pulsed(ControlPin pin);
}
