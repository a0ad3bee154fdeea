namespace Sinew.Node;

/// <summary>A node's whole program is a call of <see cref="RunOnce"/> in an endless loop.</summary>
public interface INode
{
    /// <summary>Does the work that is due, then sleeps until there is more.</summary>
    void RunOnce();
}
