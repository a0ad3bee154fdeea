using System;
using System.Device.Gpio;
using System.Device.I2c;
using nanoFramework.Hardware.Esp32;
using Sinew.Node.Hardware;

namespace Sinew.Node.Esp32;

internal sealed class Esp32I2cBus : II2cBus
{
    private const int BusId = 1;
    private const int AddressCount = 128;

    // Eight bits and an acknowledgement: all that a chip which holds the data line can be waiting to send.
    private const int PulsesToFreeBus = 9;

    private readonly GpioController _gpio;
    private readonly int _dataPin;
    private readonly int _clockPin;
    private readonly I2cDevice?[] _deviceAt = new I2cDevice[AddressCount];
    private readonly byte[] _register = new byte[1];
    private readonly byte[] _registerAndValue = new byte[2];

    public Esp32I2cBus(GpioController gpio, int dataPin, int clockPin)
    {
        _gpio = gpio;
        _dataPin = dataPin;
        _clockPin = clockPin;
        Configuration.SetPinFunction(dataPin, DeviceFunction.I2C1_DATA);
        Configuration.SetPinFunction(clockPin, DeviceFunction.I2C1_CLOCK);
    }

    public bool WriteRegister(int address, int register, int value)
    {
        _registerAndValue[0] = (byte)register;
        _registerAndValue[1] = (byte)value;
        return (_deviceAt[address] ?? Open(address)).Write(_registerAndValue).Status == I2cTransferStatus.FullTransfer;
    }

    public bool ReadRegisters(int address, int register, byte[] buffer, int count)
    {
        _register[0] = (byte)register;
        return (_deviceAt[address] ?? Open(address)).WriteRead(_register, new SpanByte(buffer, 0, count)).Status
            == I2cTransferStatus.FullTransfer;
    }

    public void Recover()
    {
        // The driver goes with the last device, and the next one to be opened takes the pins back.
        for (int address = 0; address < AddressCount; address++)
        {
            _deviceAt[address]?.Dispose();
            _deviceAt[address] = null;
        }

        // An output opens low.
        GpioPin clock = _gpio.OpenPin(_clockPin, PinMode.OutputOpenDrainPullUp);
        for (int edge = 0; edge < 2 * PulsesToFreeBus; edge++)
        {
            clock.Toggle();
        }

        // A stop: data rises while the clock is high.
        GpioPin data = _gpio.OpenPin(_dataPin, PinMode.OutputOpenDrainPullUp);
        clock.Toggle();
        data.Toggle();
        _gpio.ClosePin(_clockPin);
        _gpio.ClosePin(_dataPin);
    }

    private I2cDevice Open(int address) =>
        _deviceAt[address] = new I2cDevice(new I2cConnectionSettings(BusId, address, I2cBusSpeed.FastMode));
}
