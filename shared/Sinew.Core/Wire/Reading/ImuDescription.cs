using Sinew.Core.Calibration;

namespace Sinew.Core.Wire;

/// <summary>The chip and the calibration in force. Neither changes until the node starts again.</summary>
public sealed class ImuDescription : Packet
{
    internal ImuDescription(byte[] bytes)
        : base(bytes)
    {
    }

    public ChipInfo Chip => new(Bytes[WireFormat.ChipIdentityAt], Scale(0), Scale(1), Scale(2), Scale(3));

    public ImuCalibration Calibration => new(Triad(0), Triad(1), Triad(2));

    private protected override bool IsWellFormed()
    {
        if (Bytes.Length != WireFormat.DescriptionBytes)
        {
            return false;
        }

        for (int at = WireFormat.ChipScalesAt; at < Bytes.Length; at += 4)
        {
            // Only "<" is false for NaN on a node as well as on the desktop.
            float value = BigEndian.ReadFloat(Bytes, at);
            float least = at < WireFormat.CalibrationAt ? 1e-6f : -1e6f;
            if (!(least < value && value < 1e6f))
            {
                return false;
            }
        }

        return true;
    }

    private float Scale(int index) => BigEndian.ReadFloat(Bytes, WireFormat.ChipScalesAt + 4 * index);

    private TriadCalibration Triad(int index)
    {
        float[] parameters = new float[TriadCalibration.ParameterCount];
        for (int i = 0; i < parameters.Length; i++)
        {
            parameters[i] =
                BigEndian.ReadFloat(Bytes, WireFormat.CalibrationAt + index * WireFormat.TriadBytes + 4 * i);
        }

        return new TriadCalibration(parameters);
    }
}
