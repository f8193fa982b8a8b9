using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace TResq.Storage.Database;

/// <summary>The tables. A change here needs a migration for each database: see docs/storage.md.</summary>
internal sealed class StoreContext(DbContextOptions<StoreContext> options) : DbContext(options)
{
    public DbSet<Revision> Revisions => Set<Revision>();

    public DbSet<JournalRow> Journal => Set<JournalRow>();

    public DbSet<NodeRow> Nodes => Set<NodeRow>();

    // SQLite can neither sort nor compare times that carry an offset.
    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder) =>
        configurationBuilder.Properties<DateTimeOffset>().HaveConversion<AsUtc>();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        var revisions = modelBuilder.Entity<Revision>().ToTable("revisions");
        revisions.HasKey(revision => revision.Number);
        revisions.Property(revision => revision.Number).ValueGeneratedNever();

        var journal = modelBuilder.Entity<JournalRow>().ToTable("journal");
        journal.HasKey(row => row.Number);
        journal.Property(row => row.Kind).HasConversion<string>();
        journal.HasIndex(row => row.Id).IsUnique();
        journal.HasIndex(row => new { row.At, row.Number });
        journal.HasIndex(row => new { row.Kind, row.At });
        journal.HasIndex(row => new { row.Subject, row.At });

        var nodes = modelBuilder.Entity<NodeRow>().ToTable("nodes");
        nodes.HasKey(row => row.Node);

        // Lower-case names need no quotes in a person's own SQL.
        foreach (var property in revisions.Metadata.GetProperties().Concat(journal.Metadata.GetProperties()).Concat(nodes.Metadata.GetProperties()))
        {
            property.SetColumnName(System.Text.Json.JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name));
        }
    }

    private sealed class AsUtc() : ValueConverter<DateTimeOffset, DateTime>(time => time.UtcDateTime, stored => new(stored.Ticks, TimeSpan.Zero));
}
