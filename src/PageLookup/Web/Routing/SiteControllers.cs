using System.Reflection;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.AspNetCore.Mvc.Controllers;

namespace PageLookup.Web.Routing;

/// <summary>Tells MVC of the library's controllers. By itself, it finds only public ones.</summary>
internal sealed class SiteControllers : IApplicationFeatureProvider<ControllerFeature>
{
    public HashSet<Type> Types { get; } = [];

    public void PopulateFeature(IEnumerable<ApplicationPart> parts, ControllerFeature feature)
    {
        foreach (var type in Types.Select(type => type.GetTypeInfo()).Except(feature.Controllers).ToList())
        {
            feature.Controllers.Add(type);
        }
    }
}
