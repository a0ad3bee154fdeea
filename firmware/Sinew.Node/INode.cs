using Sinew.Core.Records;

namespace Sinew.Node;

/// <summary>A node's whole program is a call of <see cref="RunOnce"/> in an endless loop.</summary>
public interface INode
{
    /// <summary>Does the work that is due, then sleeps until there is more.</summary>
    void RunOnce();
}

/// <summary>What a sampling loop needs of the rest of the node.</summary>
public interface IUplink
{
    void Send(RecordWriter record);

    /// <summary>Does the chores that are due. It is called about every 30 ms, after the live data has gone.</summary>
    void Serve(long nowUs);
}
