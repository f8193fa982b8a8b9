using System.Text;
using System.Text.Json;

namespace TResq.Plants.Reading;

/// <summary>
/// A JSON value that knows its line. Comments, trailing commas and full-width signs outside strings are accepted.
/// </summary>
public sealed record JsonPlace(JsonTokenType Type, int Line, string Text)
{
    private const int MostDepth = 16;

    /// <summary>An object's members, or an array's items with empty keys.</summary>
    public List<(string Key, JsonPlace Value)> Children { get; } = [];

    /// <exception cref="JsonException">The text is not JSON. Its line number counts from 0.</exception>
    public static JsonPlace Parse(string text)
    {
        var bytes = Encoding.UTF8.GetBytes(NarrowOutsideStrings(text.ReplaceLineEndings("\n")));
        var options = new JsonReaderOptions
        {
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
            MaxDepth = MostDepth,
        };
        var reader = new Utf8JsonReader(bytes, options);
        var open = new Stack<JsonPlace>([new(JsonTokenType.StartArray, 1, "")]);
        var key = "";
        var line = 1;
        var counted = 0;
        while (reader.Read())
        {
            line += bytes.AsSpan(counted..(int)reader.TokenStartIndex).Count((byte)'\n');
            counted = (int)reader.TokenStartIndex;
            if (reader.TokenType is JsonTokenType.EndArray or JsonTokenType.EndObject)
            {
                open.Pop();
            }
            else if (reader.TokenType == JsonTokenType.PropertyName)
            {
                key = TextOf(reader, line);
            }
            else
            {
                var value = new JsonPlace(reader.TokenType, line, TextOf(reader, line));
                open.Peek().Children.Add((key, value));
                key = "";
                if (reader.TokenType is JsonTokenType.StartArray or JsonTokenType.StartObject)
                {
                    open.Push(value);
                }
            }
        }

        return open.Peek().Children is [var root]
            ? root.Value
            : throw new JsonException("There is nothing but comments.", null, line - 1, 0);
    }

    private static string TextOf(in Utf8JsonReader reader, int line)
    {
        try
        {
            return reader.TokenType is JsonTokenType.String or JsonTokenType.PropertyName
                ? reader.GetString()!
                : Encoding.UTF8.GetString(reader.ValueSpan);
        }
        catch (InvalidOperationException)
        {
            throw new JsonException("A \\u escape is half of a character.", null, line - 1, 0);
        }
    }

    private static string NarrowOutsideStrings(string text)
    {
        var chars = text.ToCharArray();
        for (var i = 0; i < chars.Length; i++)
        {
            var rest = text.AsSpan(i);
            if (rest.StartsWith("//") || rest.StartsWith("/*"))
            {
                var length = rest[2..].IndexOf(rest[1] == '/' ? "\n" : "*/");
                i = length < 0 ? chars.Length : i + 2 + length + (rest[1] == '*' ? 1 : 0);
            }
            else if (chars[i] == '"')
            {
                for (i++; i < chars.Length && chars[i] != '"'; i++)
                {
                    i += chars[i] == '\\' ? 1 : 0;
                }
            }
            else
            {
                chars[i] = SavedText.Narrow(chars[i]);
            }
        }

        return new string(chars);
    }
}
