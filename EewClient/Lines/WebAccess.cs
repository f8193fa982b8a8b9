namespace TResq.EewClient.Lines;

internal static class WebAccess
{
    private const int MostReplyBytes = 1 << 20;

    /// <summary>
    /// A client for one attempt, so that no stale connection or DNS answer outlives a failure. It goes only where it
    /// was sent.
    /// </summary>
    public static HttpClient Client(Uri url) =>
        new(
            new SocketsHttpHandler
            {
                AllowAutoRedirect = false,
                UseCookies = false,
                UseProxy = !url.IsLoopback,
            }
        )
        {
            Timeout = Timeout.InfiniteTimeSpan,
            MaxResponseContentBufferSize = MostReplyBytes,
        };
}
