namespace Sinew.Simulator.Hardware.Chips;

internal enum ChipModel
{
    Icm20948,
    Mpu9250,
    Mpu9255,
    Mpu6500,
    Mpu6050,
    Lsm6dsox,
    Ism330dhcx,
}
