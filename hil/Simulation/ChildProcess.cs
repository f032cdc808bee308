using System.ComponentModel;
using System.Diagnostics;

namespace LeoHybrid.Hil;

/// <summary>A simulator or compiler that is killed, with all that it started, when it hangs, is cancelled or is disposed.</summary>
internal sealed class ChildProcess : IDisposable
{
    private const int LongestErrorText = 1 << 16;

    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(5);

    private readonly Process _process;
    private readonly Timer _watchdog;
    private readonly CancellationToken _cancellation;
    private readonly CancellationTokenRegistration _onCancel;
    private readonly Task<string> _errorText;
    private volatile bool _hung;

    /// <param name="start">The program, its arguments and its folder.</param>
    /// <param name="remedy">What to do when the program is missing.</param>
    /// <param name="cancellation">Kills it.</param>
    public ChildProcess(ProcessStartInfo start, string remedy, CancellationToken cancellation)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        try
        {
            _process = Process.Start(start)!;
        }
        catch (Win32Exception e)
        {
            throw new BoardException($"Cannot start {start.FileName}: {new Win32Exception(e.NativeErrorCode).Message}. {remedy}", e);
        }

        _errorText = Task.Factory.StartNew(ReadErrors, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        _watchdog = new Timer(_ =>
        {
            _hung = true;
            Kill();
        });
        _cancellation = cancellation;
        _onCancel = cancellation.Register(Kill);
    }

    public Stream Input => _process.StandardInput.BaseStream;

    public StreamReader Output => _process.StandardOutput;

    /// <summary>Whether its time ran out.</summary>
    public bool Hung => _hung;

    /// <summary>Kills it after this time, unless this is called again first.</summary>
    public void Allow(TimeSpan time) => _watchdog.Change(time, Timeout.InfiniteTimeSpan);

    public void CloseInput()
    {
        try
        {
            Input.Close();
        }
        catch (IOException)
        {
            // It has gone already.
        }
    }

    /// <summary>Closes its input, and gives it a moment to end by itself.</summary>
    /// <returns>Its exit code, and the start of its standard error.</returns>
    public (int ExitCode, string Errors) Finish()
    {
        Stop();
        _cancellation.ThrowIfCancellationRequested();
        return (_process.ExitCode, _errorText.Wait(Grace, _cancellation) ? _errorText.Result : "");
    }

    public void Dispose()
    {
        Stop();
        _onCancel.Dispose();
        _watchdog.Dispose();
        _process.Dispose();
    }

    private void Stop()
    {
        CloseInput();
        if (!_process.WaitForExit(Grace))
        {
            Kill();
            _process.WaitForExit();
        }
    }

    private void Kill()
    {
        try
        {
            _process.Kill(entireProcessTree: true);
        }
        catch (Exception e) when (e is InvalidOperationException or Win32Exception or AggregateException)
        {
            // It ended by itself meanwhile.
        }
    }

    private string ReadErrors()
    {
        StreamReader errors = _process.StandardError;
        char[] start = new char[LongestErrorText];
        int length = errors.ReadBlock(start);
        errors.BaseStream.CopyTo(Stream.Null);
        return new string(start, 0, length);
    }
}
