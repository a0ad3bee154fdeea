using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace Sinew.Dashboard.Serving;

/// <summary>Keeps other sites, and on a shared page other people, from reading or controlling it.</summary>
/// <param name="token">Null if only this computer can reach the page.</param>
internal sealed class PageGuard(string? token)
{
    public const string TokenParameter = "token";

    private const string ContentPolicy =
        "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    public static string NewToken() => RandomNumberGenerator.GetHexString(32, lowercase: true);

    public Task Admit(HttpContext context, RequestDelegate next)
    {
        IHeaderDictionary headers = context.Response.Headers;
        (headers.ContentSecurityPolicy, headers.XContentTypeOptions, headers.CacheControl) =
            (ContentPolicy, "nosniff", "no-store");
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        if (Refusal(context.Request) is { } why)
        {
            return Results.Text(why, statusCode: StatusCodes.Status403Forbidden).ExecuteAsync(context);
        }

        if (token is null || !IsToken(context.Request.Query[TokenParameter]))
        {
            return next(context);
        }

        // From here on a cookie carries the token, so that it stays out of the address bar and of screenshots.
        context.Response.Cookies.Append(
            CookieName(context.Request), token, new() { HttpOnly = true, SameSite = SameSiteMode.Lax });
        return context.Request.Path == "/" ? Results.Redirect("/").ExecuteAsync(context) : next(context);
    }

    // Browsers share cookies between the ports of a host.
    private static string CookieName(HttpRequest request) => $"sinew-{request.Host.Port}";

    // Any other name could be a site's own, pointed at this computer.
    private static bool IsOurs(HostString host) =>
        host.Host.Equals("localhost", StringComparison.OrdinalIgnoreCase) || IPAddress.TryParse(host.Host, out _);

    private static bool ComesFromElsewhere(HttpRequest request) =>
        (request.Headers.Origin is [var origin, ..] && origin != $"http://{request.Host}")
        || (request.Headers["Sec-Fetch-Site"] is ["cross-site" or "same-site"] && request.Path != "/");

    private string? Refusal(HttpRequest request) =>
        !IsOurs(request.Host) ? "Open this page by the address that Sinew printed, not by a name."
        : ComesFromElsewhere(request) ? "Other sites may not use this page."
        : token is not null && !IsToken(request.Query[TokenParameter]) && !IsToken(request.Cookies[CookieName(request)])
            ? "This page needs the link or the QR code that Sinew printed when it started."
        : null;

    private bool IsToken(string? given) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given ?? ""), Encoding.UTF8.GetBytes(token!));
}
