using Microsoft.EntityFrameworkCore.Design;
using TResq.Storage.Database;

namespace TResq.Migrations.Sqlite;

/// <summary>How dotnet-ef finds the model. Adding a migration opens no database.</summary>
internal sealed class DesignFactory : IDesignTimeDbContextFactory<StoreContext>
{
    public StoreContext CreateDbContext(string[] args) => new SqliteDatabase(".").NewContext();
}
