using System;
using Sinew.Core.Settings;
using Sinew.Node.Hardware;

namespace Sinew.Node.Storage;

/// <summary>What a node keeps in flash. After a power cut, each item has its old value or its new one.</summary>
public sealed class NodeStore(IFlash flash)
{
    public const int MaxCalibrationBytes = 500;
    public const int MaxCrashCharacters = 120;

    private readonly TwinFile _setup = new(flash, "setup");
    private readonly TwinFile _calibration = new(flash, "calibration");
    private readonly TwinFile _crash = new(flash, "crash");

    /// <summary>Null on a board that was never provisioned.</summary>
    public NodeSetup? LoadSetup()
    {
        byte[]? provisioned = flash.Read(NodeSetupFile.Name);
        NodeSetup? setup = NodeSetupFile.Read(provisioned);
        if (setup == null)
        {
            return NodeSetupFile.Read(_setup.Read());
        }

        // Moved out of the way, since the next provisioning overwrites that file and may be cut short.
        try
        {
            _setup.Write(provisioned!);
            flash.Delete(NodeSetupFile.Name);
        }
        catch (Exception)
        {
            // A full or worn flash must not keep a node from starting. The file is still there for the next boot.
        }

        return setup;
    }

    public byte[]? LoadCalibration() => _calibration.Read();

    public void SaveCalibration(byte[] bytes)
    {
        if (bytes.Length > MaxCalibrationBytes)
        {
            throw new ArgumentException("A calibration takes at most 500 bytes.");
        }

        _calibration.Write(bytes);
    }

    /// <summary>Keeps the start of the text as printable ASCII. Never throws.</summary>
    public void SaveCrash(string text)
    {
        try
        {
            var bytes = new byte[text.Length < MaxCrashCharacters ? text.Length : MaxCrashCharacters];
            for (int i = 0; i < bytes.Length; i++)
            {
                char letter = text[i];
                bytes[i] = (byte)(letter < ' ' ? ' ' : letter > '~' ? '?' : letter);
            }

            _crash.Write(bytes);
        }
        catch (Exception)
        {
            // The crash may be a lack of memory or of flash, and the restart matters more than the report.
        }
    }

    /// <summary>The last crash's text, which is then forgotten; null if there is none.</summary>
    public string? TakeCrash()
    {
        byte[]? bytes = _crash.Read();
        if (bytes == null || bytes.Length == 0)
        {
            return null;
        }

        SaveCrash("");
        var letters = new char[bytes.Length];
        for (int i = 0; i < bytes.Length; i++)
        {
            letters[i] = (char)bytes[i];
        }

        return new string(letters);
    }
}
