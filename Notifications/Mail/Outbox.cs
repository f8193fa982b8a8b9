using System.Text.Json;
using TResq.Plants;
using TResq.Storage;
using TResq.Storage.Files;

namespace TResq.Notifications.Mail;

/// <summary>
/// The letters that wait, oldest first, with a file for each. One that the disk will not take still waits in memory.
/// </summary>
internal sealed class Outbox(string dataFolder, Troubles troubles, int mostLetters = Outbox.MostLetters)
{
    public const string FolderName = "outbox";
    public const int MostLetters = 1000;

    private readonly string _folder = Path.Combine(dataFolder, FolderName);
    private readonly Lock _lock = new();
    private readonly List<Letter> _letters = [];

    public List<Letter> Letters
    {
        get
        {
            lock (_lock)
            {
                return [.. _letters];
            }
        }
    }

    public void Load() =>
        OnDisk(() =>
        {
            var files = Directory.Exists(_folder) ? Directory.GetFiles(_folder, "*.json") : [];
            _letters.AddRange(files.Select(Read).OfType<Letter>().OrderBy(letter => letter.Turn));
        });

    /// <summary>Returns how many old letters had to make room.</summary>
    public int Add(Letter letter)
    {
        lock (_lock)
        {
            var pushedOut = _letters[..Math.Max(0, _letters.Count + 1 - mostLetters)];
            pushedOut.ForEach(Remove);
            _letters.Add(letter with { Turn = _letters.Count == 0 ? 0 : _letters[^1].Turn + 1 });
            Write(_letters[^1]);
            return pushedOut.Count;
        }
    }

    public void Replace(Letter letter)
    {
        lock (_lock)
        {
            if (_letters.FindIndex(other => other.Id == letter.Id) is >= 0 and var index)
            {
                _letters[index] = letter;
                Write(letter);
            }
        }
    }

    public void Remove(Letter letter) =>
        OnDisk(() =>
        {
            _letters.RemoveAll(other => other.Id == letter.Id);
            if (File.Exists(PathOf(letter)))
            {
                File.Delete(PathOf(letter));
            }
        });

    private void Write(Letter letter) =>
        OnDisk(() =>
        {
            Directory.CreateDirectory(_folder);
            DurableFile.Write(PathOf(letter), JsonSerializer.Serialize(letter, ProductJson.Readable));
            troubles.Set("disk", null);
        });

    private Letter? Read(string path)
    {
        try
        {
            return
                JsonSerializer.Deserialize<Letter>(File.ReadAllBytes(path), StoredJson.Strict) is { } letter
                && PathOf(letter) == path
                ? letter
                : throw new JsonException();
        }
        catch (JsonException)
        {
            File.Move(path, path + ".damaged", overwrite: true);
            troubles.Set(
                "disk",
                new(
                    $"A waiting mail was damaged, and is set aside as {path}.damaged.",
                    $"送信待ちのメールが壊れていたため、{path}.damaged に移しました。"
                )
            );
            return null;
        }
    }

    private void OnDisk(Action change)
    {
        lock (_lock)
        {
            try
            {
                change();
            }
            catch (Exception error) when (DurableFile.IsFailure(error))
            {
                troubles.Set(
                    "disk",
                    new(
                        $"{_folder} cannot be used, so a restart would lose the mail that waits.",
                        $"{_folder} を使用できず、再起動すると送信待ちのメールが失われます。"
                    )
                );
            }
        }
    }

    private string PathOf(Letter letter) => Path.Combine(_folder, $"{letter.Id:N}.json");
}
