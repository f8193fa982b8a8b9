using TResq.Plants.Checking;

namespace TResq.Protection.Tests.Checking;

/// <summary>A plant file with no error and no warning, to make mistakes in.</summary>
internal static class SoundPlant
{
    public const string Json = """
        {
          "format": 1,
          "site": { "name": "港工場", "latitude": 38.32, "longitude": 141.02, "amplification": 1.6, "forecastArea": 222 },
          "eewLines": [
            { "name": "main", "protocol": "jma-socket", "listen": "127.0.0.1:15001" },
            { "name": "backup", "protocol": "dmdata", "apiKeyVariable": "DMDATA_API_KEY" }],
          "modules": [
            { "name": "inputs", "profile": "generic", "address": "127.0.0.1:15020" },
            { "name": "relays", "profile": "generic", "address": "127.0.0.1:15021" }],
          "seismometers": [
            { "name": "north", "module": "inputs", "contacts": [{ "input": 0, "gal": 2 }, { "input": 1, "gal": 150 }] },
            { "name": "south", "module": "inputs", "contacts": [{ "input": 2, "gal": 3 }, { "input": 3, "gal": 200 }] }],
          "votes": 2,
          "floors": [{ "name": "fab-1f", "curve": [{ "pgv": 5, "factor": 30 }, { "pgv": 50, "factor": 22 }], "oscillator": { "period": 0.3 } }],
          "equipment": [
            { "name": "露光装置", "floor": "fab-1f", "limitGal": 100, "outputs": [{ "module": "relays", "coil": 1, "stopWhen": "on" }] },
            { "name": "furnace", "floor": "fab-1f", "limitGal": 250, "outputs": [{ "module": "relays", "coil": 0, "stopWhen": "off" }] }],
          "mail": { "server": "127.0.0.1:2525", "from": "tresq@plant.example", "to": ["admin@plant.example"] }
        }
        """;

    /// <summary>Replaces the first of each piece of text. Single quotes stand for double ones.</summary>
    public static PlantFile With(params (string Old, string New)[] edits) =>
        PlantFile.Read(edits.Aggregate(Json, (json, edit) =>
            {
                var at = json.IndexOf(edit.Old.Replace('\'', '"'), StringComparison.Ordinal);
                return json.Remove(at, edit.Old.Length).Insert(at, edit.New.Replace('\'', '"'));
            }));
}
