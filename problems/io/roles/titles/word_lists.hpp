#pragma once

#include <algorithm>

#include "io/roles/titles/columns.hpp"

namespace treeroute {

// Each list is words between single spaces, the likeliest first where order matters.

constexpr std::string_view kWeightTitles = " cost costs weight length distance dist len price ";
constexpr std::string_view kOtherCostWords =
    " weights capex eur euro euros usd gbp kosten preis coût cout coste costo ";
constexpr std::string_view kLengthWords =
    " length distance dist len leng lengths länge laenge lange entfernung distanz longueur lengte afstand lunghezza "
    "distancia ";
constexpr std::string_view kLengthUnits =
    " m km metre metres meter meters kilometre kilometres kilometer kilometers mi mile miles ft foot feet ";
constexpr std::string_view kIdentifierWords =
    " id ids fid gid uid oid eid suid uuid guid osmid objectid no nr num number key code ref index idx row unnamed "
    "serial label name comment note notes ";
constexpr std::string_view kPropertyWords =
    " capacity bandwidth speed maxspeed flow demand type class category zone year date timestamp lanes oneway "
    "diameter dn voltage kv width depth status layer level center centre ";
constexpr std::string_view kQuantityWords =
    " demand demands load loads quantity qty amount count size weight volume units homes households dwellings flats "
    "premises customers subscribers users people population fibres fibers ports lines kw mw kva kwh mwh power mbps "
    "traffic flow value need d q w bedarf last leistung menge anzahl demande demanda floors storeys ";
constexpr std::string_view kNodeTitles = " node nodes nodeid nodename ";
constexpr std::string_view kIdentifierTitles =
    " id osmid vertex terminalid siteid customerid name label site sitename customer location point terminal "
    "terminals ";
constexpr std::string_view kNodeWords =
    " node vertex vid osmid junction intersection pole manhole chamber cabinet bus nearest closest snap snapped attach "
    "attached attachment connects connected connection tap knoten noeud nœud nodo knoop ";
constexpr std::string_view kNodeQualifiers = " id name no nr number ref network graph street road to at point ";
constexpr std::string_view kOtherNodeWords = " parent next previous upstream downstream is x y lat lon degree height ";
constexpr std::string_view kRowNumberTitles =
    " fid ogcfid objectid oid gid index idx row rowid no nr n unnamed0 level0 ";

inline int place_in(std::string_view list, std::string_view word) {
  if (word.empty()) return kNone;
  const std::size_t at = list.find(" " + std::string(word) + " ");
  return at == std::string_view::npos ? kNone : static_cast<int>(std::count(list.begin(), list.begin() + at, ' '));
}

inline bool is_listed(std::string_view list, std::string_view word) {
  return place_in(list, word) != kNone;
}

inline bool has_listed(std::string_view list, const std::vector<std::string>& words) {
  return std::any_of(words.begin(), words.end(), [&](const std::string& word) { return is_listed(list, word); });
}

}  // namespace treeroute
