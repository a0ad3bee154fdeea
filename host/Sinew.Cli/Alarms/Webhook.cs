using System.Net.Http.Headers;
using System.Text;
using Sinew.Files.Text;
using Sinew.Motion;

namespace Sinew.Cli.Alarms;

/// <summary>A message on its way. Any thread may look at it.</summary>
internal sealed class WebhookCall(AlarmMessage message)
{
    private volatile string? _problem = "no answer yet";

    public AlarmMessage Message => message;

    public bool IsDelivered => _problem is null;

    /// <summary>Why it has not arrived; null once it has.</summary>
    public string? Problem
    {
        get => _problem;
        set => _problem = value;
    }
}

/// <summary>
/// Posts messages to the operator's URL. Such a URL is often its own password, so nothing but its host leaves this
/// class, and no library's error text does.
/// </summary>
internal sealed class Webhook : IDisposable
{
    public const string Variable = "SINEW_WEBHOOK";

    private static readonly TimeSpan AnswerWithin = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(30);

    private readonly Uri _url;
    private readonly HttpClient _client;
    private readonly CancellationTokenSource _closing = new();

    private Webhook(Uri url)
    {
        _url = url;

        // A redirect would turn the POST into a GET, whose success would pass for a delivery.
        var handler = new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = !url.IsLoopback };
        _client = new HttpClient(handler) { Timeout = AnswerWithin };
        _client.DefaultRequestHeaders.UserAgent.ParseAdd("Sinew");
        if (url.UserInfo.Length > 0)
        {
            byte[] login = Encoding.UTF8.GetBytes(Uri.UnescapeDataString(url.UserInfo));
            _client.DefaultRequestHeaders.Authorization = new("Basic", Convert.ToBase64String(login));
        }
    }

    public string Host => _url.Authority;

    /// <summary>Before the second attempt. Each later pause is twice the last.</summary>
    public TimeSpan FirstPause { get; set; } = TimeSpan.FromSeconds(1);

    /// <summary>Null for no URL or an empty one.</summary>
    public static Webhook? At(string? url) =>
        string.IsNullOrWhiteSpace(url) ? null
        : Uri.TryCreate(url, UriKind.Absolute, out Uri? parsed) && parsed.Scheme is "http" or "https"
            ? new Webhook(parsed)
        : throw new InputException($"The webhook (--webhook or {Variable}) must be a URL that begins with https:// "
            + "or http://.");

    /// <summary>Returns at once, and goes on trying until an answer is 2xx or this is disposed of.</summary>
    public WebhookCall Call(AlarmMessage message)
    {
        var call = new WebhookCall(message);
        CancellationToken closing = _closing.Token;
        _ = Task.Run(() => DeliverAsync(call, closing), closing);
        return call;
    }

    /// <summary>One attempt. Gives what went wrong, or null.</summary>
    public async Task<string?> PostAsync(AlarmMessage message, CancellationToken stop)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, _url)
        {
            Content = new StringContent(Json.ToText(message), new MediaTypeHeaderValue("application/json")),
            Headers = { { "Idempotency-Key", message.Id } },
        };
        try
        {
            using HttpResponseMessage answer =
                await _client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, stop);
            return answer.IsSuccessStatusCode ? null : $"it answered {(int)answer.StatusCode}";
        }
        catch (OperationCanceledException)
        {
            return "no answer in time";
        }
        catch (HttpRequestException failure)
        {
            return failure.HttpRequestError switch
            {
                HttpRequestError.NameResolutionError => "its name cannot be found",
                HttpRequestError.ConnectionError => "no connection",
                HttpRequestError.SecureConnectionError => "no secure connection; check its certificate",
                HttpRequestError.ProxyTunnelError => "the proxy refused",
                _ => "no proper answer",
            };
        }
    }

    public void Dispose()
    {
        _closing.Cancel();
        _client.Dispose();
        _closing.Dispose();
    }

    private async Task DeliverAsync(WebhookCall call, CancellationToken closing)
    {
        TimeSpan pause = FirstPause;
        while (await PostAsync(call.Message, closing) is { } problem)
        {
            closing.ThrowIfCancellationRequested();
            call.Problem = problem;
            await Task.Delay(pause, closing);
            pause = 2 * pause < LongestPause ? 2 * pause : LongestPause;
        }

        call.Problem = null;
    }
}
