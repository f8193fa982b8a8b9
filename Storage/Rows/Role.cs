namespace TResq.Storage.Rows;

/// <summary>Each role may do all that the ones before it may. Stored by name.</summary>
public enum Role
{
    /// <summary>Looks.</summary>
    Viewer,

    /// <summary>Resets, acknowledges and records inspections.</summary>
    Operator,

    /// <summary>Edits the plant, bypasses and tests.</summary>
    Engineer,

    /// <summary>Manages accounts and tokens.</summary>
    Administrator,
}
