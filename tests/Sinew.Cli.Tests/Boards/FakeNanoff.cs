using System.Buffers.Binary;
using System.Text;
using Sinew.Cli.Boards;

namespace Sinew.Cli.Tests.Boards;

/// <summary>For a test that runs <see cref="FakeNanoff"/>, which is a shell script.</summary>
internal sealed class ShellFactAttribute : FactAttribute
{
    public ShellFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Needs a POSIX shell." : null;
}

/// <summary>A stand-in for nanoff 2.5 that answers in its words, notes what it was given, and opens no port.</summary>
/// <remarks>Its tests run one at a time: a script cannot start while another test's child holds it open.</remarks>
internal sealed class FakeNanoff : IDisposable
{
    public const string Port = "no-such-port";

    private const string Script = """
        #!/bin/sh
        cd "$(dirname "$0")"
        echo "$*" >> calls
        env >> environment
        step=$(echo "$*" | grep -oE 'update|devicedetails|filedeployment|deploy' | head -n 1)
        if [ "$step" = filedeployment ]; then
          folder=$(dirname "$2")
          echo "$folder" > temporary
          cp -pR "$folder" sent
        fi
        if [ -f "instead-of-$step" ]; then . "./instead-of-$step"; fi
        case $step in
          update) echo "Flashing firmware...OK" ;;
          devicedetails) cat details ;;
          deploy) echo "Deploying managed application...OK" ;;
          filedeployment) printf 'Deploying file %s to I:\\setup.new...OK\r\n' "$folder/setup.new" ;;
        esac
        """;

    public FakeNanoff()
    {
        Scratch.Write("nanoff", Script);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(Scratch["nanoff"], UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }

        Describe();
    }

    public ScratchFolder Scratch { get; } = new();

    public string[] Flags => ["--serial", Port, "--nanoff", Scratch["nanoff"]];

    public string[] Calls => File.Exists(Scratch["calls"]) ? File.ReadAllLines(Scratch["calls"]) : [];

    /// <summary>An assembly of nanoFramework's PE format with nothing in it but its name.</summary>
    public static byte[] Assembly(string name, uint nativeChecksum = 0)
    {
        byte[] bytes = [.. "NFMRK1"u8, .. new byte[119], .. Encoding.UTF8.GetBytes(name), 0];
        BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(20), nativeChecksum);
        BinaryPrimitives.WriteUInt16LittleEndian(bytes.AsSpan(36), (ushort)(name == "mscorlib" ? 64722 : 1));
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(84), 124);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(100), bytes.Length);
        return [.. bytes, .. new byte[-bytes.Length & 3]];
    }

    public static uint PinnedChecksum(string library) =>
        Convert.ToUInt32(Platform.Pinned.Runtime.NativeChecksums[library], 16);

    /// <summary>Sets what the board says of itself.</summary>
    public void Describe(
        string program = DeploymentImage.Application, string target = "ESP32_REV0", uint? netChecksum = null) =>
        Scratch.Write("details", $"""
            HAL build info: nanoCLR running @ ESP32
              Target:   {target}
              Platform: ESP32

            Assemblies:
              {program}, 0.1.0.0
              mscorlib, 1.17.11.0

            Native Assemblies:
              mscorlib v100.5.0.24, checksum 0x{PinnedChecksum("mscorlib"):X8}
              System.Net v100.2.0.12, checksum 0x{netChecksum ?? PinnedChecksum("System.Net"):X8}

            """.ReplaceLineEndings("\r\n"));

    public void InsteadOf(string step, string commands) => Scratch.Write($"instead-of-{step}", commands);

    public void Dispose() => Scratch.Dispose();
}
