using System.Diagnostics;
using Sinew.Motion;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Files.Tests.Export;

/// <summary>Small trials to export.</summary>
internal static class Made
{
    public static double[] Clock(int rows, double startS = 0) =>
        [.. Enumerable.Range(0, rows).Select(row => startS + row / 100.0)];

    /// <summary>A level sensor that turns about the vertical at 1 rad/s, and reports its orientation alone.</summary>
    public static ImuTrack Turning(string name, double[] timeS) =>
        new(name, timeS) { DeviceOrientation = [.. timeS.Select(atS => Quat.AboutZ(atS - timeS[0]))] };

    public static ImuTrack Compass(string name, double[] timeS) =>
        new(name, timeS) { MagUt = timeS.Select((_, row) => new Vec3(20 + row / 3.0, -1e-7, -40)).ToArray() };

    public static Trial TrialOf(params ImuTrack[] tracks) =>
        new("made") { Imus = tracks, Sensors = [.. tracks.Select(track => SensorFacts.Of(track.Name, track.TimeS))] };

    /// <summary>On Windows a symbolic link takes a privilege, and a junction does not.</summary>
    public static void Link(string path, string folder)
    {
        if (OperatingSystem.IsWindows())
        {
            using Process junction = Process.Start("cmd", ["/c", "mklink", "/J", path, folder]);
            junction.WaitForExit();
        }
        else
        {
            Directory.CreateSymbolicLink(path, folder);
        }
    }

    /// <summary>Every file and folder under one, with the files' bytes.</summary>
    public static string[] Contents(string folder) =>
    [
        .. Directory.GetFileSystemEntries(folder, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
            .Select(path => Path.GetRelativePath(folder, path)
                + (File.Exists(path) ? Convert.ToBase64String(File.ReadAllBytes(path)) : "")),
    ];
}
