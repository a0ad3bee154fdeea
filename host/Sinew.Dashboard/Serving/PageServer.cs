using System.Net;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using QRCoder;
using Sinew.Dashboard.Live;
using Sinew.Dashboard.Replaying;
using Sinew.Motion;

namespace Sinew.Dashboard.Serving;

/// <summary>Serves the live page, the replay and the report.</summary>
internal sealed class PageServer : IDisposable
{
    private const int LongestOrderBytes = 4096;
    private const int MostConnections = 200;

    private static readonly FileExtensionContentTypeProvider ContentTypes = new();

    private readonly Watchers _watchers = new();
    private readonly WebApplication _app;
    private readonly IDesk? _desk;
    private readonly string? _token;
    private readonly IPAddress? _sharedAs;
    private volatile Shown _shown = new(0, null, null);

    /// <param name="sharedAs">
    /// This computer's address on the network that the page is opened to, which then takes a token; null if it is not.
    /// </param>
    /// <exception cref="IOException">The port is in use.</exception>
    public PageServer(IPEndPoint listen, IPAddress? sharedAs, IDesk? desk)
    {
        (_desk, _sharedAs, _token) = (desk, sharedAs, sharedAs is null ? null : PageGuard.NewToken());
        WebApplicationBuilder builder =
            WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(server =>
        {
            server.Listen(listen);
            (server.Limits.MaxRequestBodySize, server.Limits.MaxConcurrentConnections) =
                (LongestOrderBytes, MostConnections);
        });
        builder.Services.AddRoutingCore().AddSingleton<IHostLifetime, NoSignals>();
        _app = builder.Build();
        _app.Use(new PageGuard(_token).Admit);
        Map(_app);
        try
        {
            _app.StartAsync().GetAwaiter().GetResult();
        }
        catch
        {
            Dispose();
            throw;
        }

        Port = new Uri(_app.Urls.Single()).Port;
    }

    public int Port { get; }

    /// <summary>For a browser on this computer.</summary>
    public string Link => LinkAt(IPAddress.Loopback);

    /// <summary>For other devices; null unless the page is shared.</summary>
    public string? ShareLink => _sharedAs is null ? null : LinkAt(_sharedAs);

    /// <summary>Such as <c>GET /api/status</c>.</summary>
    public IEnumerable<string> Routes =>
        from source in ((IEndpointRouteBuilder)_app).DataSources
        from endpoint in source.Endpoints.OfType<RouteEndpoint>()
        from method in endpoint.Metadata.GetRequiredMetadata<IHttpMethodMetadata>().HttpMethods
        select $"{method} {endpoint.RoutePattern.RawText}";

    /// <summary>Whether any browser has the page open.</summary>
    public bool IsWatched => _watchers.Any;

    /// <summary>For a dark terminal: the letters are the light squares.</summary>
    public static string QrText(string link) =>
        AsciiQRCodeHelper.GetQRCode(link, QRCodeGenerator.ECCLevel.L, drawQuietZones: true, invert: false);

    /// <param name="report">Gives the report's HTML when it is asked for.</param>
    public void Show(Replay? replay, Func<string>? report) => _shown = new(Random.Shared.Next(), replay, report);

    public void Dispose()
    {
        // Browsers that are stuck are cut off, not waited for.
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(0.5));
        _app.StopAsync(patience.Token).GetAwaiter().GetResult();
        ((IDisposable)_app).Dispose();
    }

    private static string ContentTypeOf(string name) =>
        ContentTypes.TryGetContentType(name, out string? type) ? type : "application/octet-stream";

    private static void Get(IEndpointRouteBuilder routes, string path, Func<HttpRequest, IResult?> answer) =>
        routes.MapGet(path, context => (answer(context.Request) ?? Results.NotFound()).ExecuteAsync(context));

    private static IResult Embedded(string name) =>
        Results.Stream(typeof(PageServer).Assembly.GetManifestResourceStream(name)!, ContentTypeOf(name));

    private string LinkAt(IPAddress address) =>
        $"http://{address}:{Port}/" + (_token is null ? "" : $"?{PageGuard.TokenParameter}={_token}");

    private void Map(IEndpointRouteBuilder routes)
    {
        Get(routes, "/", _ => Embedded("index.html"));
        Get(routes, "/page.js", _ => Embedded("page.js"));
        Get(routes, "/page.css", _ => Embedded("page.css"));
        Get(routes, "/share.svg", _ => ShareLink is { } link
            ? Results.Text(new SvgQRCode(QRCodeGenerator.GenerateQrCode(link, QRCodeGenerator.ECCLevel.M))
                .GetGraphic(4), "image/svg+xml")
            : null);
        Get(routes, "/report.html",
            _ => _shown.Report is { } report ? Results.Text(report(), "text/html; charset=utf-8") : null);
        Get(routes, "/video", _ => _shown.Replay?.Video is { Path: var path }
            ? Results.File(Path.GetFullPath(path), ContentTypeOf(path), enableRangeProcessing: true)
            : null);
        Get(routes, "/api/status", _ => Results.Json(Status(), PageJson.Options));
        Get(routes, "/api/replay",
            _ => _shown.Replay is { } replay ? Results.Json(replay.Outline, PageJson.Options) : null);
        Get(routes, "/api/frames", request =>
            int.TryParse(request.Query["body"], out int body) && int.TryParse(request.Query["from"], out int fromS)
            && int.TryParse(request.Query["seconds"], out int seconds)
            && _shown.Replay?.Frames(body, fromS, seconds) is { } frames
                ? Results.Bytes(frames, "application/json")
                : null);
        routes.MapGet("/api/live", Stream);
        routes.MapPost("/api/{action}", async context => await (await Obey(context.Request)).ExecuteAsync(context));
    }

    private PageStatus Status() =>
        new(_desk?.Status(), _shown.Replay is null ? null : _shown.Number, _shown.Report is not null, ShareLink);

    private async Task Stream(HttpContext context)
    {
        using var stop =
            CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, _app.Lifetime.ApplicationStopping);
        using IDisposable place =
            _watchers.Add($"{context.Connection.RemoteIpAddress} {context.Request.Headers.UserAgent}", stop);
        await TypedResults.ServerSentEvents(LiveStream.Events(_desk, Status, stop.Token)).ExecuteAsync(context);
    }

    private async Task<IResult> Obey(HttpRequest request)
    {
        // No form on another site can send JSON, whatever headers its browser leaves out.
        if (_desk is null || !request.HasJsonContentType())
        {
            return Results.StatusCode(
                _desk is null ? StatusCodes.Status404NotFound : StatusCodes.Status415UnsupportedMediaType);
        }

        try
        {
            OrderDetails? details = await request.ReadFromJsonAsync<OrderDetails>(PageJson.Options);
            _desk.Obey((string)request.RouteValues["action"]!, details ?? new());
            return Results.NoContent();
        }
        catch (Exception failure) when (failure is InputException or JsonException)
        {
            string why = failure is JsonException ? "The order is not the JSON that it should be." : failure.Message;
            return Results.Text(why, statusCode: StatusCodes.Status400BadRequest);
        }
    }

    /// <param name="Number">Random, so that a page can tell it from another command's.</param>
    private sealed record Shown(int Number, Replay? Replay, Func<string>? Report);

    /// <summary>Ctrl-C belongs to the command, which has a recording to finish first.</summary>
    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
