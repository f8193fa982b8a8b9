using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace TResq.Migrations.Postgres.History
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
                    node = table.Column<string>(type: "text", nullable: false),
                    run = table.Column<int>(type: "integer", nullable: false),
                    at = table.Column<DateTime>(type: "timestamp with time zone", nullable: false),
                    pulse = table.Column<string>(type: "text", nullable: false),
                    version = table.Column<long>(type: "bigint", nullable: false),
                    shared = table.Column<string>(type: "text", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_nodes", x => x.node);
                });

            // Retention may remove journal entries, but none that is under a year old.
            migrationBuilder.Sql("DROP TRIGGER append_only ON journal");
            migrationBuilder.Sql("CREATE TRIGGER append_only BEFORE UPDATE OR TRUNCATE ON journal FOR EACH STATEMENT EXECUTE FUNCTION refuse_change()");
            migrationBuilder.Sql("CREATE TRIGGER keep_a_year BEFORE DELETE ON journal FOR EACH ROW WHEN (OLD.at > now() - interval '366 days') EXECUTE FUNCTION refuse_change()");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "nodes");
        }
    }
}
