namespace Sinew.Node.Hardware;

/// <summary>A pin that starts low. It can only be toggled, since setting a level takes fifty times as long.</summary>
public interface IOutputPin
{
    void Toggle();
}
