namespace TResq.Seismology.Tests;

public sealed class MeshCodeTests
{
    [Theory]
    [InlineData(34.98021, 138.37969, "5238337032")]
    [InlineData(36, 140, "5440000011")]
    [InlineData(35.99999, 139.99999, "5339779944")]
    [InlineData(36.0021, 140, "5440000013")]
    [InlineData(36, 140.00625, "5440000021")]
    public void A_place_has_its_code(double latitude, double longitude, string code) =>
        Assert.Equal(code, MeshCode.Of(new(latitude, longitude)));

    [Fact]
    public void An_edge_belongs_to_the_cell_north_or_east_of_it()
    {
        for (var i = 20 * 480; i < 46 * 480; i++)
        {
            Assert.Equal(MeshCode.Of(new((i + 0.5) / 480, 140)), MeshCode.Of(new(i / 480.0, 140)));
        }

        for (var j = 122 * 320; j < 154 * 320; j++)
        {
            Assert.Equal(MeshCode.Of(new(36, (j + 0.5) / 320)), MeshCode.Of(new(36, (double)(j / 320m))));
        }
    }

    [Theory]
    [InlineData(141, 38)]
    [InlineData(double.NaN, 140)]
    public void A_place_outside_Japan_has_none(double latitude, double longitude) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => MeshCode.Of(new(latitude, longitude)));
}
