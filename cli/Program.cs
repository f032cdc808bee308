using System.Runtime.InteropServices;
using System.Text;
using LeoHybrid.Cli;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, RequestStop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, RequestStop);
using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, RequestStop);
return CommandLine.Run(args, Streams.OfConsole(), stop.Token);

// The first signal lets the command leave files and boards in order; a second one ends the process.
void RequestStop(PosixSignalContext signal)
{
    signal.Cancel = !stop.IsCancellationRequested;
    stop.Cancel();
}
