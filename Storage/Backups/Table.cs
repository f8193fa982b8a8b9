using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using TResq.Storage.Database;
using TResq.Storage.Rows;

namespace TResq.Storage.Backups;

/// <summary>Any table of the model, so that a new one is backed up with no further word.</summary>
internal abstract class Table(IEntityType entity)
{
    public string Name { get; } = entity.GetTableName()!;

    public Type RowType => entity.ClrType;

    /// <summary>The key that the database counts up by itself, if there is one.</summary>
    public IProperty? Counter =>
        entity.FindPrimaryKey()!.Properties is [{ ValueGenerated: ValueGenerated.OnAdd } key]
        && (key.ClrType == typeof(long) || key.ClrType == typeof(int))
            ? key
            : null;

    /// <summary>
    /// Those that others refer to come first. A pair's rows are left out: they describe running servers.
    /// </summary>
    public static List<Table> AllOf(StoreContext context) =>
        [
            .. context
                .Model.GetEntityTypes()
                .Where(entity => entity.ClrType != typeof(NodeRow))
                .OrderBy(entity => entity.GetForeignKeys().Count())
                .Select(entity =>
                    (Table)Activator.CreateInstance(typeof(Of<>).MakeGenericType(entity.ClrType), entity)!
                ),
        ];

    public abstract IAsyncEnumerable<object> ReadAsync(StoreContext context);

    public abstract Task<bool> AnyAsync(StoreContext context, CancellationToken cancellation);

    private sealed class Of<TRow>(IEntityType entity) : Table(entity)
        where TRow : class
    {
        public override IAsyncEnumerable<object> ReadAsync(StoreContext context)
        {
            var rows = context.Set<TRow>().AsNoTracking();
            return (
                Counter is { Name: var key } ? rows.OrderBy(row => EF.Property<object>(row, key)) : rows
            ).AsAsyncEnumerable();
        }

        public override Task<bool> AnyAsync(StoreContext context, CancellationToken cancellation) =>
            context.Set<TRow>().AnyAsync(cancellation);
    }
}
