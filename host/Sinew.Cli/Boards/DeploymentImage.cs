using System.Buffers.Binary;
using System.Text;
using Sinew.Motion;

namespace Sinew.Cli.Boards;

/// <summary>What nanoFramework's build makes for a board: assemblies in its PE format, one after another.</summary>
internal sealed class DeploymentImage
{
    public const string Application = "Sinew.Node.Esp32";
    public const string SelfTest = "Sinew.Node.SelfTest";

    // Places in an assembly's header.
    private const int NativeChecksumAt = 20;
    private const int NameAt = 36;
    private const int StringTableAt = 84;
    private const int SizeAt = 100;
    private const int HeaderBytes = 124;

    // The commonest names are not stored but numbered, in a table that the runtime has.
    private const int CoreLibraryName = 64722;

    private readonly List<(string Name, uint NativeChecksum)> _assemblies = [];

    private DeploymentImage(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            int size = bytes.Length >= HeaderBytes && bytes.StartsWith("NFMRK1"u8) ? Number(bytes, SizeAt) : 0;
            if (size < HeaderBytes || size > bytes.Length)
            {
                _assemblies.Clear();
                return;
            }

            _assemblies.Add((NameOf(bytes[..size]), (uint)Number(bytes, NativeChecksumAt)));
            bytes = bytes[Math.Min((size + 3) & ~3, bytes.Length)..];
        }
    }

    /// <summary>Where the build leaves a program's image, from the root of the checkout.</summary>
    public static string UsualPath(string program) =>
        Path.Combine("firmware", "Toolchain", program, "bin", "Release", program + ".bin");

    /// <param name="program">The assembly that the image must hold.</param>
    public static DeploymentImage Read(string path, string program)
    {
        if (!File.Exists(path))
        {
            throw new InputException(
                $"There is no image {path}; build one from Sinew's source as its docs/building-a-node.md says, and "
                + "name it with --image.");
        }

        var image = new DeploymentImage(File.ReadAllBytes(path));
        return image._assemblies.Exists(assembly => assembly.Name == program)
            ? image
            : throw new InputException($"{path} is not a whole image of {program}; build it again, or name another.");
    }

    /// <summary>The libraries whose native half a runtime lacks, or has in another version.</summary>
    public string[] LibrariesThatMiss(IReadOnlyDictionary<string, string> nativeChecksums) =>
    [
        .. _assemblies
            .Where(library => library.NativeChecksum != 0)
            .Where(library => nativeChecksums.GetValueOrDefault(library.Name) != $"0x{library.NativeChecksum:X8}")
            .Select(library => library.Name),
    ];

    private static int Number(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadInt32LittleEndian(bytes[at..]);

    private static string NameOf(ReadOnlySpan<byte> assembly)
    {
        int name = BinaryPrimitives.ReadUInt16LittleEndian(assembly[NameAt..]);
        if (name == CoreLibraryName)
        {
            return "mscorlib";
        }

        long at = (long)(uint)Number(assembly, StringTableAt) + name;
        ReadOnlySpan<byte> rest = at < assembly.Length ? assembly[(int)at..] : [];
        return rest.IndexOf((byte)0) is > 0 and var end ? Encoding.UTF8.GetString(rest[..end]) : "an unnamed library";
    }
}
