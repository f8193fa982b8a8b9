using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Http;
using TResq.Plants;
using TResq.Storage;
using TResq.Storage.Rows;
using TResq.Web.Access;
using TResq.Web.Shell;

namespace TResq.Web.Pages.Accounts;

/// <summary>A plain form that ends in a cookie, which a live page cannot set.</summary>
[ExcludeFromInteractiveRouting]
[Layout(typeof(DoorFrame))]
public abstract class DoorPage : ConsoleComponent
{
    [CascadingParameter]
    internal HttpContext Http { get; set; } = null!;

    internal Text? Refusal { get; private set; }

    internal string Field(string name) => Http.Request.HasFormContentType ? Http.Request.Form[name].ToString() : "";

    internal string NewPassword() =>
        Field("password") == Field("again")
            ? Field("password")
            : throw new RefusedException(new("The two passwords differ.", "二つのパスワードが一致しません。"));

    internal async Task AdmitAsync(string name, Text what, Func<Task<Account>> find)
    {
        var from = Http.Connection.RemoteIpAddress;
        try
        {
            var account = await find();
            await Gate.AdmitAsync(Http, account);
            Parts.RecordAccess(
                account.UserName!,
                account.UserName,
                new($"{what.En}, from {from}.", $"{what.Ja}（{from}）。")
            );
            var back = Http.Request.Query["back"].ToString();
            Http.Response.Redirect(
                back.StartsWith('/')
                && Microsoft.AspNetCore.Http.HttpResults.RedirectHttpResult.IsLocalUrl(back)
                && back.All(char.IsAscii)
                    ? back
                    : "/"
            );
        }
        catch (Exception error) when (error is RefusedException or StoreException)
        {
            Refusal = (error as RefusedException)?.Reason
                ?? new(
                    "Nobody can sign in while the database is away.",
                    "データベースが使えない間はサインインできません。"
                );
            Parts.RecordAccess(
                name.Length > AccountBook.MostNameChars ? name[..AccountBook.MostNameChars] : name,
                null,
                new($"Refused, from {from}: {Refusal.En}", $"拒否しました（{from}）: {Refusal.Ja}")
            );
        }
    }
}
