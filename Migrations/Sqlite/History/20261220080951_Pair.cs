using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace TResq.Migrations.Sqlite.History
{
    /// <inheritdoc />
    public partial class Pair : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.CreateTable(
                name: "nodes",
                columns: table => new
                {
                    node = table.Column<string>(type: "TEXT", nullable: false),
                    run = table.Column<int>(type: "INTEGER", nullable: false),
                    at = table.Column<DateTime>(type: "TEXT", nullable: false),
                    pulse = table.Column<string>(type: "TEXT", nullable: false),
                    version = table.Column<long>(type: "INTEGER", nullable: false),
                    shared = table.Column<string>(type: "TEXT", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_nodes", x => x.node);
                });

            // Retention may remove journal entries, but none that is under a year old.
            migrationBuilder.Sql("DROP TRIGGER journal_no_delete");
            migrationBuilder.Sql("CREATE TRIGGER journal_no_delete BEFORE DELETE ON journal WHEN OLD.at > datetime('now', '-366 days') BEGIN SELECT RAISE(ABORT, 'journal is append-only'); END");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "nodes");
        }
    }
}
