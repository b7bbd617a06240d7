using Microsoft.AspNetCore.Http;

namespace PageLookup.Web;

/// <summary>What a response depends on apart from its page, such as a session that an action has read.</summary>
internal static class RequestDependencies
{
    public static Dependencies Dependencies(this HttpContext http)
    {
        if (http.Features.Get<Dependencies>() is not { } dependencies)
        {
            dependencies = new Dependencies();
            http.Features.Set(dependencies);
        }

        return dependencies;
    }
}
