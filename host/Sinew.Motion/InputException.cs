namespace Sinew.Motion;

/// <summary>
/// Something the user gave cannot be used. The message is one line with the cause and, if known, the remedy.
/// </summary>
public sealed class InputException(string message, Exception? cause = null) : Exception(message, cause);
