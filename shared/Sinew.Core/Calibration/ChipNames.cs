namespace Sinew.Core.Calibration;

public static class ChipNames
{
    /// <summary>
    /// The name of the chip whose identity register holds this, or null if there is no driver for it.
    /// </summary>
    public static string? Of(int identity) => identity switch
    {
        0xEA => "ICM-20948",
        0x71 => "MPU-9250",
        0x73 => "MPU-9255",
        0x70 => "MPU-6500",
        0x68 => "MPU-6050",
        0x6C => "LSM6DSO(X)",
        0x6B => "ISM330DHCX",
        _ => null,
    };
}
