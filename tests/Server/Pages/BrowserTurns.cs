using TResq.Server.Tests.Pages;
using Xunit.Sdk;
using Xunit.v3;

[assembly: TestCollectionOrderer(typeof(BrowserTurns))]

namespace TResq.Server.Tests.Pages;

/// <summary>Browser tests take turns, since each runs a server and a Chromium. Theirs is the longest queue, so it starts first.</summary>
[CollectionDefinition(Name)]
public sealed class BrowserTurns : ITestCollectionOrderer
{
    public const string Name = "browser";

    public IReadOnlyCollection<TTestCollection> OrderTestCollections<TTestCollection>(IReadOnlyCollection<TTestCollection> testCollections)
        where TTestCollection : ITestCollection =>
        [.. testCollections.OrderBy(collection => collection.TestCollectionDisplayName != Name)];
}
