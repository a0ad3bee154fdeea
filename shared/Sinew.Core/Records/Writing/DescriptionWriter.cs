using System;
using Sinew.Core.Calibration;
using Sinew.Core.Wire;

namespace Sinew.Core.Records;

public static class DescriptionWriter
{
    /// <summary>The record that tells a host how to read this node's raw counts.</summary>
    /// <param name="chip">Null for an insole, and when no known chip answers.</param>
    /// <param name="chipIdentity">That of an unknown chip, if one answers.</param>
    /// <param name="calibration">Empty for a node that has none.</param>
    /// <param name="crash">ASCII; empty unless the boot before ended in an exception.</param>
    public static byte[] Write(ChipInfo? chip, int chipIdentity, int cellCount, float[] calibration, string crash)
    {
        int crashAt = RecordFormat.ParametersAt + 4 * calibration.Length;
        byte[] record = new byte[crashAt + crash.Length];
        record[RecordFormat.KindAt] = (byte)RecordKind.Description;
        BigEndian.WriteInt16(record, RecordFormat.LengthAt, record.Length);
        record[RecordFormat.ChipIdentityAt] = chip != null ? chip.Identity : (byte)chipIdentity;
        record[RecordFormat.DescribedCellsAt] = (byte)cellCount;
        record[RecordFormat.ParameterCountAt] = (byte)calibration.Length;
        if (chip != null)
        {
            float[] scales = [chip.SamplePeriodS, chip.GyroRadPerSPerCount, chip.AccelMps2PerCount, chip.MagUtPerCount];
            Array.Copy(CalibrationBytes.Write(scales), 0, record, RecordFormat.ChipScalesAt, 4 * scales.Length);
        }

        Array.Copy(CalibrationBytes.Write(calibration), 0, record, RecordFormat.ParametersAt, 4 * calibration.Length);
        for (int i = 0; i < crash.Length; i++)
        {
            record[crashAt + i] = (byte)crash[i];
        }

        return record;
    }
}
