using System.Globalization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using TResq.Plants;

namespace TResq.Web.Access;

/// <summary>A visitor's language is the one last chosen with <c>?lang=</c>, or else the browser's.</summary>
internal static class Languages
{
    private const string Key = "lang";
    private static readonly CultureInfo Japanese = new("ja");
    private static readonly CultureInfo English = new("en");

    public static Language Current => CultureInfo.CurrentUICulture.Name == Japanese.Name ? Language.Ja : Language.En;

    public static void Use(WebApplication app) =>
        app.Use(
            async (http, next) =>
            {
                var chosen = http.Request.Query[Key].ToString();
                if (chosen is "en" or "ja")
                {
                    http.Response.Cookies.Append(
                        Key,
                        chosen,
                        new()
                        {
                            MaxAge = TimeSpan.FromDays(400),
                            HttpOnly = true,
                            SameSite = SameSiteMode.Lax,
                        }
                    );
                }
                else
                {
                    chosen = http.Request.Cookies[Key] ?? http.Request.Headers.AcceptLanguage.ToString();
                }

                CultureInfo.CurrentUICulture = chosen.StartsWith("ja", StringComparison.OrdinalIgnoreCase)
                    ? Japanese
                    : English;
                await next(http);
            }
        );
}
