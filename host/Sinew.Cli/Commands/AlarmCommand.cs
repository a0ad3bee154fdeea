using System.CommandLine;
using Sinew.Cli.Alarms;
using Sinew.Motion;

namespace Sinew.Cli.Commands;

internal sealed class AlarmCommand : Command
{
    public AlarmCommand(Terminal terminal, CancellationToken stop)
        : base("alarm")
    {
        Option<string> url = WebhookOption();
        var test = new Command("test", "Send the webhook one test message.") { url };
        test.SetAction(given =>
        {
            using Webhook webhook = WebhookOf(given, url)
                ?? throw new InputException($"There is no webhook to test; give --webhook or set {Webhook.Variable}.");
            if (webhook.PostAsync(AlarmMessage.Test(DateTimeOffset.UtcNow), stop).Result is { } problem)
            {
                throw new IOException($"The test message was not delivered to {webhook.Host}: {problem}.");
            }

            terminal.Say($"The test message was delivered to {webhook.Host}.");
        });
        Add(test);
    }

    // The variable is not the flag's default value, which the help would print.
    public static Option<string> WebhookOption(string usual = $"${Webhook.Variable}, or nowhere") =>
        new("--webhook") { Description = $"Where to post alarms. [default: {usual}]", HelpName = "URL" };

    public static Webhook? WebhookOf(ParseResult given, Option<string> flag) =>
        Webhook.At(given.GetValue(flag) ?? Environment.GetEnvironmentVariable(Webhook.Variable));
}
