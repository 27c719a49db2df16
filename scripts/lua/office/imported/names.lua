-- What the name of a layer or a block says that it holds.
local names = {}

---`opening` is doors and windows together, and `other` is surely no part of the building.
---@alias Role "wall"|"column"|"door"|"window"|"opening"|"other"

-- A name is matched in lower case, with a space on each side of each word. So `_` here marks the edge of a word.
-- Scripts whose case Lua cannot fold are spelled without their first letter, and again in capitals.
local WORDS = {
  { "other", [[anno text _txt _dim _iden _tag _note label _symb furn _fur_ _ffe_ _demo _stem_ _foot found _head _beam
    _elec _light _lite plumb _fixt _sani _equip _eqpm _case _ceil _clng roof _grid _axis _axes _axe_ _dote_ defpoints
    title _ttlb _border _area _stair _strs _hral _rail _tile outdoor _plant _desk _chair _table _sofa cabinet
    beschrift bemass bemaß moebel möbel mÖbel mobel _achse trepp abbruch mobili meuble _cote _cota escal mueble arred
    _quot meubel _trap_ ебел МЕБЕЛ азмер РАЗМЕР екст ТЕКСТ 家具 标注 文字 轴 电气 楼梯 寸法 가구 치수]] },
  { "opening", "opening _opng öffnung Öffnung oeffnung ouverture menuiser carpinter _hueco _vano esquadr serrament "
    .. "infiss kozijn stolarka роем роём ПРОЕМ 门窗 建具 창호" },
  { "door", "door _dr_ _drs_ _tür _tÜr _tuer _tur_ _turen_ _porte _puert _porta_ _portas_ _deur _dörr _dÖrr "
    .. "_dorr _dør _dØr _ovi_ _ovet_ drzwi _dve _kapı _kapi _ajt вер ДВЕР 门 門 ドア 扉 문" },
  { "window", "window _win_ _wind_ _wndw _wdw _glaz glass _glas_ curtain fenster fenetre fenêtre fenÊtre vitr ventan "
    .. "finestr janela _raam _ramen fönster fÖnster fonster vindu ikkun _okn pencere ablak "
    .. "кна кно ОКН итраж 窗 窓 幕墙 창" },
  { "column", "column _col_ _cols_ pillar _pier stütze stÜtze stuetze stutze poteau _pilar pilastr colonn coluna kolom "
    .. "pelare _słup _sloup kolon олонн КОЛОНН 柱 기둥" },
  { "wall", "wall partition _prtn masonry wand wänd wÄnd waend mauer _mur_ _murs_ _muro _muri_ muratur cloison "
    .. "_pared _paret tabiq tramezz alvenaria _muur _muren vägg vÄgg _vagg _vegg _væg _sein cian _stěn _sten _zdi_ "
    .. "duvar _fal_ тен СТЕН ерегород ПЕРЕГОРОД 墙 牆 壁 벽" },
}

-- Uniclass and CI/SfB name their layers by number.
local CODES = {
  ["ef[_-]25[_-]10"] = "wall", ["ss[_-]25[_-]1%d"] = "wall", ["ef[_-]25[_-]30"] = "opening",
  ["ss[_-]25[_-]30[_-]20"] = "door", ["ss[_-]25[_-]30[_-]95"] = "window", ["^%a[_-]?2[12]%d?%f[%D]"] = "wall",
  ["^%a[_-]?3[12]%d?%f[%D]"] = "opening",
}

---@param words string
---@param list string
---@return boolean
local function has_any(words, list)
  for word in list:gmatch "[^ \n]+" do
    if words:find(word:gsub("_", " "), 1, true) then return true end
  end
  return false
end

---Less the file that an external reference has put before it, and the note that a layer is off.
---@param name string
---@return string
function names.bare(name)
  return (name:gsub("^.*%$%d+%$", ""):gsub("^.*|", ""):gsub(" %(off%)$", ""))
end

---@type table<string, Role|false>
local known = {}

---@param name string
---@return Role?
local function read(name)
  local words, found = " " .. name:gsub("(%l)(%u)", "%1 %2"):lower():gsub("[%p%d]", " ") .. " ", {}
  for _, row in ipairs(WORDS) do
    if has_any(words, row[2]) then found[#found + 1] = row[1] end
  end
  if found[1] == "door" and found[2] == "window" then return "opening" end
  for code, role in pairs(CODES) do
    if name:lower():find(code) then found[#found + 1] = role end
  end
  return found[1]
end

---@param name string
---@return Role?
function names.role(name)
  if known[name] == nil then known[name] = name:find "^%*D" and "other" or read(names.bare(name)) or false end
  return known[name] or nil
end

return names
