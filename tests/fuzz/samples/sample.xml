<?xml version="1.0"?>
<!DOCTYPE a [<!ENTITY c "ch&#97;t"><!ENTITY m "<hi>noir</hi>">]>
<a xmlns:x="y"><!-- 1 --><?p q?><p n='>'>Le &c; &m; <hi>por</hi>te<lb/>&lt;<![CDATA[les <chats]]></p><x:b>[n=1]été</x:b></a>
