using System.Text;
using TResq.Server.Commands;
using TResq.Server.Printing;

Console.OutputEncoding = new UTF8Encoding(false);
return await CommandLine.RunAsync(args, new Terminal(Console.Out, Console.Error), CancellationToken.None);
