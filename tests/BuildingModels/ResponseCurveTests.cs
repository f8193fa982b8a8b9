namespace TResq.BuildingModels.Tests;

public sealed class ResponseCurveTests
{
    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 30)]
    [InlineData(5, 150)]
    [InlineData(27.5, 715)]
    [InlineData(50, 1100)]
    [InlineData(75, 1575)]
    [InlineData(200, 4000)]
    public void The_factor_is_linear_between_points_in_any_order_and_flat_beyond_them(double pgv, double gal) =>
        Assert.Equal(gal, new ResponseCurve([(50, 22), (100, 20), (5, 30)]).FloorGal(pgv), 1e-9);

    [Theory]
    [InlineData(1)]
    [InlineData(100)]
    public void One_point_is_a_constant_factor(double pgv) =>
        Assert.Equal(12, new ResponseCurve([(10, 12)]).Factor(pgv));
}
